//! Prints a tree in the layout of tsc.
