## Each part is a script of its own, and leaves Alamouti's weights, as W or as W1 to W4.
import numpy as np
W = [np.eye(2), np.diag([1j, -1j]), np.array([[0, -1], [1, 0]]), 1j*np.fliplr(np.eye(2))]
## pages from 0, out of order
import numpy as np
W = np.empty((4, 2, 2), complex)
W[0] = np.identity(2)
W[2] = [[0, -1], [1, 0]]
W[1, :, :] = np.array([[1j, 0], [0, -1j]])
W[3] = W[2] @ W[1]
## a list that grows
import numpy as np
W = []
for a in [1, 1j]:
    M = np.zeros((2, 2), dtype="complex")
    M[0, 0] = a
    M[1, 1] = np.conj(a)
    W.append(M)
W += [np.array([[0, -1], [1, 0]]) @ A for A in W]
## a stack that is scaled
import numpy as np
W = np.stack([[[2, 0], [0, 2]], [[2j, 0], [0, -2j]], [[0, -2], [2, 0]], [[0, 2j], [2j, 0]]])
W /= np.sqrt(4)
## stacked in depth
import numpy as np
V = np.dstack((np.eye(2), [[1j, 0], [0, -1j]], [[0, -1], [1, 0]], [[0, 1j], [1j, 0]]))
W = [V[:, :, k] for k in range(4)]
del V
## numbered
import numpy as np
W1 = np.eye(2)
W2 = np.array([[1j, 0], [0, -1j]])
W3 = np.array([[0, -1], [1, 0]])
W4 = np.dot(W3, W2)
