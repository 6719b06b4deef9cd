//! Tests of the parser through its public interface.

mod editing;
