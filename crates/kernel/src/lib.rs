//! A small independent checker of explicitly typed terms.
