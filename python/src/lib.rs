//! The module `pathlab._native`.
