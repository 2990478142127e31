/** `DRIVER:ADDRESS[?option=value&…]` */
export interface InstrumentSpec {
  driver: string;
  address: string;
  options: Record<string, string>;
}

const unescape = (text: string): string => text.replace(/%(25|26)/g, (_, code) => (code === '25' ? '%' : '&'));

// Not URLSearchParams, which would read the sign of `intercept=+19` as a space.
export function parseSpec(text: string): InstrumentSpec {
  const [, driver = '', address = '', query = ''] = /^([^:?]*):?([^?]*)\??(.*)$/s.exec(text.trim()) ?? [];
  const pairs = query
    .split('&')
    .filter(Boolean)
    .map((pair): [string, string] => {
      const [name = '', ...value] = pair.split('=');
      return [name.trim().toLowerCase(), unescape(value.join('='))];
    });
  return { driver: driver.toLowerCase(), address: address.trim(), options: Object.fromEntries(pairs) };
}

export function formatSpec({ driver, address, options }: InstrumentSpec): string {
  const query = Object.entries(options)
    .filter(([, value]) => value !== '')
    .map(([name, value]) => `${name}=${value.replace(/[%&]/g, encodeURIComponent)}`)
    .join('&');
  return `${driver}${address && `:${address}`}${query && `?${query}`}`;
}
