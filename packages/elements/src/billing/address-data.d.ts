// Made by scripts/build/address-data.ts.
declare module 'address-data' {
  const countries: Record<string, import('./country-record.ts').CountryRecord>;
  export default countries;
}
