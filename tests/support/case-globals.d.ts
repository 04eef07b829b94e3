// What a rule's test case may use without declaring it. The rules never see this file, so to them these are unknown.
export {};

declare global {
  const f: any,
    g: any,
    alert: any,
    computed: any,
    debounce: any,
    expect: any,
    ViewChild: any,
    isFn: any,
    mark: any,
    setTimeout: any,
    stub: any,
    test: any,
    vi: any;
  const key: any, more: any, n: any, out: any, size: any, x: any;
  const Host: any, Select: any, Tag: any, console: any, localStorage: any, require: any;
  namespace JSX {
    type IntrinsicElements = Record<string, unknown>;
  }
}
