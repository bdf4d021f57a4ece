//! The approximation algorithms for `kgptsp`.
