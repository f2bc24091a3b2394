//! The lowerings that `compile` leaves to SWC's own passes.
