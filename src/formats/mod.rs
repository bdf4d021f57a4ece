//! Reading and writing instances and solutions.
