//! Checking the papers' claims, and searching for worse cases.
