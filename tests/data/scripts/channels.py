## Each part is a script of its own, and leaves H = [[1+5j, 2+6j], [3+7j, 4+8j]].
import numpy as np
H = np.array([[1, 2], [3, 4]]) + 1j * np.array([[5, 6], [7, 8]])
## indices from 0
import numpy as np
H = np.zeros((2, 2), dtype=np.complex128)
for r in range(2):
    for c in range(0, 2):
        H[r, c] = complex(2*r + c + 1, 2*r + c + 5)  # it's filled in place
print(H)
## chained and negative indices
from numpy import array
H = array([[0, 2+6j], [3+7j, 0]], dtype=complex)
H[0][0] = 1+5j; H[-1, -1] = 4+8j
## a star multiplies entries
import numpy as np
H = np.array([[1+5j, 1+3j], [3+7j, 1+2j]]) * np.array([[1, 2], [1, 4]])
## a product of matrices
import numpy as np
P = np.array([[0, 1], [1, 0]])
H = P @ np.array([[4+8j, 3+7j], [2+6j, 1+5j]]).dot(P)
## transposes
import numpy as np
H = np.array([[1-5j, 3-7j], [2-6j, 4-8j]]).conj().T
## slices and operators in place
import numpy as np
H = np.array([[2+6j, 2+10j], [4+8j, 6+14j]])[:, ::-1].copy()
H[:, 0] /= 2
H **= 1
H -= 2**3**0 - 2
## reshape goes along the rows
import numpy as np
"""A note.
H = np.eye(2)
"""
H = (np.arange(1, 5) + 1j*np.arange(5, 9)).reshape(2, 2)
## a list of rows
import math
rows, n = [], 2
for k in range(n):
    rows.append([m + 1j*(m + math.sqrt(16)) for m in (2*k + 1, 2*k + 2)])
H = rows
## the norm is Frobenius's
import numpy as np
def energy(A):
    return np.sum(abs(A)**2)
if __name__ == "__main__":
    G = np.array([[1+5j, 2+6j], [3+7j, 4+8j]]) * 3
    H = G / np.linalg.norm(G) * \
        np.sqrt(204)
    G *= 0
    e = energy(H)
## blocks
import numpy as np
top = np.array([[1+5j, 2+6j]])
H = np.block([[top], [3+7j, top.shape[1] * (2+4j)]])
