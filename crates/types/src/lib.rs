//! Types, schemes and environments, and how they print.
