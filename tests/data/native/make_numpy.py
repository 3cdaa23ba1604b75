"""Writes the files here that come from NumPy, SciPy and hdf5storage. The tests do not run it."""
import zipfile

import h5py
import hdf5storage
import numpy as np
import scipy.io

H = np.array([[1 + 5j, 2 + 6j, -3 + 7j, 4 - 8j], [0.5, -1j, 0.25 + 2j, -9]])
N = np.array([[1, -2, 3, -4], [5, 6, -7, 100]])
STACK = np.array([k * H for k in range(1, 7)])
ALAMOUTI = np.array([[[1, 0], [0, 1]], [[1j, 0], [0, -1j]], [[0, -1], [1, 0]], [[0, 1j], [1j, 0]]])
QAM = np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j])

np.save("double.npy", H)
np.save("single-big-fortran.npy", np.asfortranarray(H.astype(">c8")))
for version in 2, 3:
    with open(f"version{version}.npy", "wb") as file:
        np.lib.format.write_array(file, H, (version, 0))
TYPES = {"i1": "i1", "i2": ">i2", "i4": "<i4", "i8": ">i8", "f2": "<f2", "f4": "<f4", "f8": ">f8"}
np.savez("types.npz", **{name: N.astype(type) for name, type in TYPES.items()},
         u1=N.astype("u1"), u2=N.astype("u2"), b1=N > 0, text="H", long=N.astype(np.longdouble),
         fields=np.zeros(2, [("re", "f8"), ("im", "f8")]), empty=np.zeros((0, 4)),
         nan=np.where(N == -7, np.nan, N), transposed=H.T, row=H[0])
np.savez_compressed("workspace.npz", snr=np.arange(0, 20, 2), H=H, G=2 * H, points=QAM)
np.savez("unnamed.npz", H)
np.savez("two.npz", near=H, far=2 * H, snr=np.arange(0, 20, 2))
np.savez("parts.npz", H_imag=H.imag, H_real=H.real)
np.savez("apart.npz", a=H.real, b=H.imag)
np.save("paired.npy", np.stack([H.real, H.imag], axis=-1))
np.save("stack.npy", STACK)
np.save("stack-last.npy", np.moveaxis(STACK, 0, -1))
np.save("stack-4d.npy", STACK.reshape(2, 3, 2, 4))
np.save("weights.npy", ALAMOUTI)
np.savez("weights.npz", *ALAMOUTI)
np.savez("families.npz", A=ALAMOUTI[0::2].real, B=ALAMOUTI[1::2].imag, C=ALAMOUTI[1::2])
t = (1 + 5**0.5) / 2
a, b = 1 + 1j * (1 - t), 1 + 1j * t
GOLDEN = [np.diag([a, b]), np.diag([a * t, b * (1 - t)]), [[0, a], [1j * b, 0]],
          [[0, a * t], [1j * b * (1 - t), 0]]]
np.save("golden-single.npy", np.array([np.multiply(u, A) / 5**0.5 for A in GOLDEN for u in (1, 1j)], "c8"))
np.save("pairs.npy", np.stack([QAM.real, QAM.imag], axis=1))
np.save("pickled.npy", np.array({"H": H}))

# 1 GiB of zeros beside a channel, in a small file.
with zipfile.ZipFile("huge.npz", "w", zipfile.ZIP_BZIP2) as archive:
    for name, array in ("H", H), ("zeros", np.broadcast_to(0j, (1 << 23, 2, 4))):
        with archive.open(name + ".npy", "w") as file:
            np.save(file, array)

scipy.io.savemat("scipy.mat", {"H": H, "weights": ALAMOUTI})
hdf5storage.write({"H": H, "single": H.astype("c8"), "i2": N.astype("i2"), "stack": np.moveaxis(STACK, 0, -1),
                   "weights": list(ALAMOUTI), "run": {"H": H}},
                  filename="v73.mat", truncate_existing=True, matlab_compatible=True,
                  store_python_metadata=False)


def mark_class_as_matlab_does(_, item):
    """matio needs MATLAB's type for this string, where hdf5storage has one with other padding."""
    item.attrs.pop("MATLAB_fields", None)
    name = item.attrs.pop("MATLAB_class", None)
    if name is not None:
        type = h5py.h5t.C_S1.copy()
        type.set_size(len(name))
        scalar = h5py.h5s.create(h5py.h5s.SCALAR)
        h5py.h5a.create(item.id, b"MATLAB_class", type, scalar).write(np.array(name), type)


with h5py.File("v73.mat", "r+") as file:
    file.visititems(mark_class_as_matlab_does)
