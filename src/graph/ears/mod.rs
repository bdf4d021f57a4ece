//! Ear-decompositions and connected T-joins, after Sebő and Vygen.
