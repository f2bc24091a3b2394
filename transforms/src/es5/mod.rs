//! The lowerings that match tsc byte for byte.
