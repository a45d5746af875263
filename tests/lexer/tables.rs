//! Examples on rules, and what `TABLES` tells.
