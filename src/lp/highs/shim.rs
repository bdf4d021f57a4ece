//! The functions of `shim.cpp`. A build without it takes their slower twins from the C interface.

#[cfg(not(highs_shim))]
pub(super) use highs_sys::{
    Highs_run as pathlab_solve_again, Highs_setBasis as pathlab_set_own_basis,
};

#[cfg(highs_shim)]
unsafe extern "C" {
    pub(super) fn pathlab_solve_again(model: *mut std::ffi::c_void) -> highs_sys::HighsInt;

    /// Fails unless as many are basic as there are rows.
    pub(super) fn pathlab_set_own_basis(
        model: *mut std::ffi::c_void,
        columns: *const highs_sys::HighsInt,
        rows: *const highs_sys::HighsInt,
    ) -> highs_sys::HighsInt;
}
