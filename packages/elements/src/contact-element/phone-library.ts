// Naming the two lets the bundler drop the rest of the library, which a dynamic import of it would keep.
export { isSupportedCountry, parsePhoneNumberFromString } from 'libphonenumber-js/min';
