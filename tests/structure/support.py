"""Pauli operators as rows."""

import numpy as np


def paulis(x, z):
    return np.block([[x, np.zeros_like(x)], [np.zeros_like(z), z]])
