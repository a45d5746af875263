//! What the output of `lexgen from-logos` needs at run time.
