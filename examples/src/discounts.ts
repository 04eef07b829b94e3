export class Discount {
  cents = 0;
}
