// A module of its own, so that the library loads only for a profile that needs it.
export { SocksClient } from 'socks';
