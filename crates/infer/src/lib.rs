//! Incremental type inference for the Core and Modules.
