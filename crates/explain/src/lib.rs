//! Step-by-step views of typing, and elaboration into kernel terms.
