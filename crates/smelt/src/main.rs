//! A language server and type checker for Standard ML.

fn main() {}
