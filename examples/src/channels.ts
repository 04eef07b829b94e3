export enum Channel {
  Mail = "mail",
  Phone = "phone",
}
