"""Shell reference answers for local buckling: plates, stiffened walls, and box, tube and I cantilevers. Shares no code with swayframe.

    python shell_reference.py plate '{"R": 0.8}'          python shell_reference.py pier '{"R": 0.8, "lam": 0.35, "p": 0.2}'

Eight-node Reissner-Mindlin shell, 2 x 2 points, 9 Simpson layers, total Lagrangian with exact finite rotations.
Membrane strain is Biot's (to second order), so a flat plate returns the bilinear law in engineering stress and strain.
Plane-stress von Mises flow, linear kinematic hardening; transverse shear stays elastic. N, mm. Needs numpy, scipy, numba.
"""
import json, sys
import numpy as np
from numba import njit
from scipy.linalg.lapack import dpbtrf, dpbtrs
from scipy.optimize import brentq

E, FY, NU, HARD, B = 206000.0, 315.0, 0.3, 0.01, 1000.0
EY = FY / E
BT = np.pi * np.sqrt(4 * E / (12 * (1 - NU**2) * FY))  # b/t at R = 1
ZL, WL = np.linspace(-0.5, 0.5, 9), np.array([1, 4, 2, 4, 2, 4, 2, 4, 1]) / 24.0


def _shapes():
    out = np.zeros((4, 3, 8))
    def n(x, y):
        return np.array([(1 + a * x) * (1 + b * y) * (a * x + b * y - 1) / 4 for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
                        + [(1 - x * x) * (1 - y) / 2, (1 + x) * (1 - y * y) / 2, (1 - x * x) * (1 + y) / 2, (1 - x) * (1 - y * y) / 2])
    for g, (x, y) in enumerate(np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) / 3**0.5):
        out[g] = n(x, y), (n(x + 1, y) - n(x - 1, y)) / 2, (n(x, y + 1) - n(x, y - 1)) / 2
    return out
SH = _shapes()


@njit(cache=True, fastmath=True, inline="always")
def steel(e0, e1, e2, old, new, fy, hk, hi, s, D):
    """Return map in the basis (sum, difference, shear), which is diagonal. State: plastic strain 3, back stress 3, growth."""
    c0, c1, c2 = E / (1 - NU), E / (1 + NU), E / (2 + 2 * NU)
    s[0], s[1], s[2] = c0 * (e0 - old[0]), c1 * (e1 - old[1]), c2 * (e2 - old[2])
    t0, t1, t2, sy = s[0] - old[3], s[1] - old[4], s[2] - old[5], fy + old[6]
    for i in range(7): new[i] = old[i]
    D[0], D[1], D[2], D[3], D[4], D[5] = c0, c1, c2, 0.0, 0.0, 0.0
    if 0.5 * t0 * t0 + 1.5 * t1 * t1 + 3 * t2 * t2 <= sy * sy * (1 + 1e-10): return
    k0, k1, g = c0 / 3 + hk, c1 + hk, 0.0
    for _ in range(40):
        m0, m1 = 1 / (1 + g * k0), 1 / (1 + g * k1)
        x0, x1, x2 = t0 * m0, t1 * m1, t2 * m1
        q = np.sqrt(0.5 * x0 * x0 + 1.5 * x1 * x1 + 3 * x2 * x2)
        den = k0 * m0 * x0 * x0 / 3 + k1 * m1 * (x1 * x1 + 2 * x2 * x2)
        f = sy / q - 1 + hi * g
        if abs(f) < 1e-11: break
        g -= f / (1.5 * sy * den / q**3 + hi)
    den += 2 * q * q * hi / (3 * (1 - hi * g))
    s[0] -= g * c0 * x0 / 3; s[1] -= g * c1 * x1; s[2] -= g * c1 * x2
    new[0] += g * x0 / 3; new[1] += g * x1; new[2] += 2 * g * x2
    new[3] += g * hk * x0; new[4] += g * hk * x1; new[5] += g * hk * x2; new[6] += hi * g * q
    n0, n1, n2 = c0 * x0 * m0 / 3, c1 * x1 * m1, c1 * x2 * m1
    D[0] = c0 * (1 - g * c0 * m0 / 3) - n0 * n0 / den
    D[1] = c1 * (1 - g * c1 * m1) - n1 * n1 / den
    D[2] = c2 * (1 - g * c1 * m1) - n2 * n2 / den
    D[3], D[4], D[5] = -n0 * n1 / den, -n0 * n2 / den, -n1 * n2 / den


@njit(cache=True, fastmath=True)
def assemble(x, Q, conn, d0, prop, ref, old, new, hk, hi, f, K, tangent, first):
    """Internal force f and lower band K[j, i - j]. prop: size across, size along, t, fy, residual stress, stiffness factor."""
    r = 0.5**0.5
    v, d, e, S, s, Dl = np.zeros((5, 3)), np.zeros((8, 3)), np.zeros(8), np.zeros(8), np.zeros(3), np.zeros(6)
    Bm, DB, D, ke, A = np.zeros((8, 48)), np.zeros((8, 48)), np.zeros((8, 8)), np.zeros((48, 48)), np.zeros((3, 6))
    G, C, m, w, J, T = np.zeros((8, 8)), np.zeros((8, 8)), np.zeros((8, 3)), np.zeros((8, 3)), np.zeros((3, 3)), np.zeros(3)
    N, N1, N2, dof, ix = np.zeros(8), np.zeros(8), np.zeros(8), np.zeros(48, np.int64), np.array([[0, 3, 4], [3, 1, 5], [4, 5, 2]])
    for el in range(len(conn)):
        t, fy = prop[el, 2], prop[el, 3]
        wt = prop[el, 0] * prop[el, 1] / 4 * prop[el, 5]
        for a in range(8):
            n = conn[el, a]
            for i in range(3): d[a, i] = Q[n, i, 0] * d0[el, a, 0] + Q[n, i, 1] * d0[el, a, 1] + Q[n, i, 2] * d0[el, a, 2]
            for i in range(6): dof[6 * a + i] = 6 * n + i
        G[:] = 0; C[:] = 0
        if tangent: ke[:] = 0
        for g in range(4):
            v[:] = 0
            for a in range(8):
                N[a], N1[a], N2[a] = SH[g, 0, a], SH[g, 1, a] * 2 / prop[el, 0], SH[g, 2, a] * 2 / prop[el, 1]
                for i in range(3):
                    xi = x[conn[el, a], i]
                    v[0, i] += N1[a] * xi; v[1, i] += N2[a] * xi; v[2, i] += N[a] * d[a, i]; v[3, i] += N1[a] * d[a, i]; v[4, i] += N2[a] * d[a, i]
            e[:] = 0
            for i in range(3):
                a1, a2, dd, d1, d2 = v[0, i], v[1, i], v[2, i], v[3, i], v[4, i]
                e[0] += r * (a1 * a1 + a2 * a2) / 2; e[1] += r * (a1 * a1 - a2 * a2) / 2; e[2] += a1 * a2
                e[3] += r * (a1 * d1 + a2 * d2); e[4] += r * (a1 * d1 - a2 * d2); e[5] += a1 * d2 + a2 * d1
                e[6] += a1 * dd; e[7] += a2 * dd
            for i in range(8):
                if first: ref[el, g, i] = e[i]
                e[i] -= ref[el, g, i]
            b0 = e[0] - r * (e[0]**2 + e[1]**2 + e[2]**2 / 2) / 2 + r * prop[el, 4] * (1 - NU) / E  # Biot = Green - Green^2/2
            b1, b2 = e[1] * (1 - r * e[0]) - r * prop[el, 4] * (1 + NU) / E, e[2] * (1 - r * e[0])
            S[:] = 0; A[:] = 0
            for l in range(9):
                z, wl = ZL[l] * t, WL[l] * t * wt
                steel(b0 + z * e[3], b1 + z * e[4], b2 + z * e[5], old[el, g, l], new[el, g, l], fy, hk, hi, s, Dl)
                for i in range(3): S[i] += wl * s[i]; S[3 + i] += wl * z * s[i]
                for i in range(6): A[0, i] += wl * Dl[i]; A[1, i] += wl * z * Dl[i]; A[2, i] += wl * z * z * Dl[i]
            gs = 5 / 6 * E / (2 + 2 * NU) * t * wt
            S[6], S[7] = gs * e[6], gs * e[7]
            J[0, 0] = J[1, 1] = J[2, 2] = 1 - r * e[0]; J[0, 1] = J[1, 0] = -r * e[1]; J[0, 2] = -r * e[2] / 2; J[2, 0] = -r * e[2]
            for i in range(3): T[i] = S[i]
            for i in range(3): S[i] = J[0, i] * T[0] + J[1, i] * T[1] + J[2, i] * T[2]
            n11, n22, m11, m22 = r * (S[0] + S[1]), r * (S[0] - S[1]), r * (S[3] + S[4]), r * (S[3] - S[4])
            for a in range(8):
                for b in range(8):
                    p11, p22, p12 = N1[a] * N1[b], N2[a] * N2[b], N1[a] * N2[b] + N2[a] * N1[b]
                    G[a, b] += n11 * p11 + n22 * p22 + S[2] * p12
                    C[a, b] += m11 * p11 + m22 * p22 + S[5] * p12 + (S[6] * N1[a] + S[7] * N2[a]) * N[b]
            if not tangent: continue
            D[:] = 0; D[6, 6] = D[7, 7] = gs
            for i in range(3):
                for j in range(3):
                    D[3 + i, 3 + j] = A[2, ix[i, j]]
                    for k in range(3):
                        D[i, 3 + j] += J[k, i] * A[1, ix[k, j]]
                        for l in range(3): D[i, j] += J[k, i] * A[0, ix[k, l]] * J[l, j]
                    D[3 + j, i] = D[i, 3 + j]
            D[0, 0] -= r * T[0]; D[1, 1] -= r * T[0]; D[2, 2] -= r * T[0] / 2
            D[0, 1] -= r * T[1]; D[1, 0] -= r * T[1]; D[0, 2] -= r * T[2]; D[2, 0] -= r * T[2]
            for a in range(8):
                for i in range(3):
                    a1, a2, dd, d1, d2, c, j, k = v[0, i], v[1, i], v[2, i], v[3, i], v[4, i], 6 * a + i, (i + 1) % 3, (i + 2) % 3
                    Bm[0, c] = r * (N1[a] * a1 + N2[a] * a2); Bm[1, c] = r * (N1[a] * a1 - N2[a] * a2); Bm[2, c] = N1[a] * a2 + N2[a] * a1
                    Bm[3, c] = r * (N1[a] * d1 + N2[a] * d2); Bm[4, c] = r * (N1[a] * d1 - N2[a] * d2); Bm[5, c] = N1[a] * d2 + N2[a] * d1
                    Bm[6, c] = N1[a] * dd; Bm[7, c] = N2[a] * dd
                    y1, y2 = d[a, j] * v[0, k] - d[a, k] * v[0, j], d[a, j] * v[1, k] - d[a, k] * v[1, j]
                    Bm[3, c + 3] = r * (N1[a] * y1 + N2[a] * y2); Bm[4, c + 3] = r * (N1[a] * y1 - N2[a] * y2)
                    Bm[5, c + 3] = N2[a] * y1 + N1[a] * y2; Bm[6, c + 3] = N[a] * y1; Bm[7, c + 3] = N[a] * y2
            DB[:] = 0
            for i in range(8):
                for k in range(8):
                    h = D[i, k]
                    if h != 0:
                        for c in range(48): DB[i, c] += h * Bm[k, c]
            for a in range(48):
                h0, h1, h2, h3, h4, h5, h6, h7 = Bm[0, a], Bm[1, a], Bm[2, a], Bm[3, a], Bm[4, a], Bm[5, a], Bm[6, a], Bm[7, a]
                for c in range(48):
                    ke[a, c] += h0 * DB[0, c] + h1 * DB[1, c] + h2 * DB[2, c] + h3 * DB[3, c] + h4 * DB[4, c] + h5 * DB[5, c] + h6 * DB[6, c] + h7 * DB[7, c]
        m[:] = 0; w[:] = 0
        for a in range(8):
            for b in range(8):
                for i in range(3):
                    xb = x[conn[el, b], i] - x[conn[el, 0], i]
                    w[a, i] += G[a, b] * xb + C[a, b] * d[b, i]; m[a, i] += C[b, a] * xb
        for a in range(8):
            for i in range(3):
                j, k = (i + 1) % 3, (i + 2) % 3
                f[dof[6 * a + i]] += w[a, i]; f[dof[6 * a + 3 + i]] += d[a, j] * m[a, k] - d[a, k] * m[a, j]
        if not tangent: continue
        for a in range(8):
            md = m[a, 0] * d[a, 0] + m[a, 1] * d[a, 1] + m[a, 2] * d[a, 2]
            for i in range(3):
                ke[6 * a + 3 + i, 6 * a + 3 + i] -= md
                for j in range(3): ke[6 * a + 3 + i, 6 * a + 3 + j] += (m[a, i] * d[a, j] + m[a, j] * d[a, i]) / 2
                j, k = (i + 1) % 3, (i + 2) % 3
                for b in range(8):
                    ke[6 * a + i, 6 * b + i] += G[a, b]
                    ke[6 * a + i, 6 * b + 3 + j] += C[a, b] * d[b, k]; ke[6 * b + 3 + j, 6 * a + i] += C[a, b] * d[b, k]
                    ke[6 * a + i, 6 * b + 3 + k] -= C[a, b] * d[b, j]; ke[6 * b + 3 + k, 6 * a + i] -= C[a, b] * d[b, j]
        for a in range(48):
            for c in range(48):
                if dof[c] >= dof[a]: K[dof[a], dof[c] - dof[a]] += ke[a, c]


@njit(cache=True)
def rotate(Q, du):
    out, W = Q.copy(), np.zeros((3, 3))
    for n in range(len(Q)):
        x, y, z = du[6 * n + 3], du[6 * n + 4], du[6 * n + 5]
        a = max(np.sqrt(x * x + y * y + z * z), 1e-30)
        W[0, 1], W[0, 2], W[1, 0], W[1, 2], W[2, 0], W[2, 1] = -z, y, z, -x, -y, x
        p, q = np.sin(a) / a, 2 * (np.sin(a / 2) / a)**2
        for i in range(3):
            for k in range(3):
                h = p * W[i, k] + q * (W[i, 0] * W[0, k] + W[i, 1] * W[1, k] + W[i, 2] * W[2, k])
                for j in range(3): out[n, i, j] += h * Q[n, k, j]
    return out


class Shell:
    """A cross-section of flat strips, extruded along z. A strip is (start, end, t, [(s0, s1, residual/fy), ...])."""

    def __init__(self, strips, zs, deflect, isotropic=False, hard=HARD):
        pts, cells = {}, []
        for p0, p1, t, parts in strips:
            p0, p1 = np.array(p0, float), np.array(p1, float)
            L = np.hypot(*(p1 - p0))
            for s0, s1, res in parts:
                ids = [pts.setdefault(tuple(np.round(p0 + s * (p1 - p0), 5) + 0.0), len(pts)) for s in (s0, (s0 + s1) / 2, s1)]
                cells.append((ids, L * (s1 - s0), t, res * FY, ((p1 - p0)[1] / L, -(p1 - p0)[0] / L, 0)))
        mids, node, X = {c[0][1] for c in cells}, {}, []
        for k, z in enumerate(np.interp(np.arange(2 * len(zs) - 1) / 2, np.arange(len(zs)), zs)):
            for p, i in pts.items():
                if k % 2 == 0 or i not in mids: node[i, k] = len(X); X.append((*p, z))
        conn, prop, d0 = [], [], []
        for j in range(len(zs) - 1):
            for (a, m, b), ds, t, res, n in cells:
                k = 2 * j
                conn.append([node[q] for q in ((a, k), (b, k), (b, k + 2), (a, k + 2), (m, k), (b, k + 1), (m, k + 2), (a, k + 1))])
                prop.append((ds, zs[j + 1] - zs[j], t, FY, res, 1.0)); d0.append([n] * 8)
        self.X, self.conn, self.prop, self.d0, self.cells = np.array(X), np.array(conn), np.array(prop), np.array(d0, float), len(cells)
        self.area = sum(c[1] * c[2] for c in cells)
        self.x0 = self.X + np.array([deflect(*p) for p in X])
        self.normal = np.zeros((len(X), 3)); self.normal[self.conn] = self.d0
        fold = np.zeros(len(X)); np.maximum.at(fold, self.conn, np.linalg.norm(np.cross(self.normal[self.conn], self.d0), axis=2))
        self.normal[fold > 1e-3] = 0  # a fold has no drilling freedom
        h = 2 / 3 * E * hard / (1 - hard)
        self.h = (0.0, h) if isotropic else (h, 0.0)
        self.fixed, self.ties, self.load = np.zeros((len(X), 6), bool), [], np.zeros(6 * len(X))

    def at(self, x=None, y=None, z=None):
        return np.flatnonzero(np.all([abs(self.X[:, i] - c) < 1e-3 for i, c in enumerate((x, y, z)) if c is not None], axis=0))

    def fix(self, dofs, **where):
        self.fixed[np.ix_(self.at(**where), dofs)] = True

    def start(self, driven):
        n, self.driven = 6 * len(self.X), np.asarray(driven)
        self.ta, self.tb = np.sort(np.array(self.ties, int).reshape(-1, 2), axis=1).T
        self.K = np.zeros((n, max(6 * np.ptp(self.conn, axis=1).max() + 6, (self.tb - self.ta).max(initial=0) + 1)))
        self.ref, self.old = np.zeros((len(self.conn), 4, 8)), np.zeros((len(self.conn), 4, 9, 7))
        self.new, self.u, self.Q, self.f0 = self.old.copy(), np.zeros(n), np.tile(np.eye(3), (n // 6, 1, 1)), np.zeros(n)
        assemble(self.x0, self.Q, self.conn, self.d0, self.prop, self.ref, self.old, self.new, *self.h, self.f0, self.K, False, True)
        self.held, t = np.flatnonzero(self.fixed.ravel()), self.prop[:, 2].min()
        self.kt, self.kd, self.tol, self.iterations, self.shifted = 10 * E * t, 1e-4 * E * t**3, 1e-8 * FY * EY * self.area * B, 0, 0

    def force(self, u, Q, share, tangent):
        """Out-of-balance force. The residual stress's own imbalance f0 is held, so the stated shape is the stressed one."""
        f, K = -self.f0 - share * self.load, self.K
        if tangent: K[:] = 0
        assemble(self.x0 + u.reshape(-1, 6)[:, :3], Q, self.conn, self.d0, self.prop, self.ref, self.old, self.new, *self.h, f, K, tangent, False)
        pull = self.kt * (u[self.ta] - u[self.tb])
        np.add.at(f, self.ta, pull); np.add.at(f, self.tb, -pull)
        if tangent:
            np.add.at(K[:, 0], self.ta, self.kt); np.add.at(K[:, 0], self.tb, self.kt); np.add.at(K, (self.ta, self.tb - self.ta), -self.kt)
            d = np.einsum("nij,nj->ni", Q, self.normal)
            for i in range(3):
                for j in range(i, 3): K[3 + i::6, j - i] += self.kd * d[:, i] * d[:, j]
        return f

    def step(self, target, guess, share):
        """Newton with a line search. Accepts only a state whose tangent is positive definite, that is a stable one."""
        u, Q, mu, lock = self.u + guess, rotate(self.Q, guess), 0.0, np.r_[self.held, self.driven]
        for it in range(40):
            self.iterations += 1
            r = -self.force(u, Q, share, True)
            reaction, gap = -r[self.driven].sum(), target - u[self.driven]
            r[lock] = 0; r[self.driven] = 1e22 * gap
            mu = mu / 8 if mu > 1e-6 else 0.0
            while True:
                self.K[:, 0] *= 1 + mu; self.K[lock, 0] = 1e22
                L, info = dpbtrf(self.K.T, lower=1, overwrite_ab=1)
                if info == 0: break
                mu = max(8 * mu, 1e-6); self.shifted += 1
                if mu > 1: return None
                self.force(u, Q, share, True)
            du = dpbtrs(L, r, lower=1)[0]; r[lock] = 0; du[self.held] = 0
            s0, a, moved = du @ r, 1.0, abs(gap).max() > 1e-8
            if not moved:
                if s0 < self.tol and mu == 0:
                    grown, self.u, self.Q = u - self.u, u, Q
                    self.old, self.new = self.new, self.old
                    return grown, reaction, it
                a = min(1.0, 0.2 / abs(du.reshape(-1, 6)[:, 3:]).max())
                for _ in range(4):
                    f = self.force(u + a * du, rotate(Q, a * du), share, False); f[lock] = 0
                    s = -du @ f
                    if s > -0.5 * s0: break
                    a *= max(0.2, s0 / (s0 - s))
            u, Q = u + a * du, rotate(Q, a * du)

    def follow(self, targets, size, stop=None, record=lambda: ()):
        """Constant load first, then the driven freedoms to each target in turn. size(position) is the largest step."""
        zero, pos = np.zeros_like(self.u), 0.0
        if self.load.any():
            for share in (0.25, 0.5, 0.75, 1.0): assert self.step(0.0, zero, share), "fails under the constant load"
        rows = [(0.0, 0.0, *record())]
        for goal in targets:
            rate, cut = zero, 0.25
            while abs(goal - pos) > 1e-9:
                dp = np.sign(goal - pos) * min(cut * size(pos), abs(goal - pos))
                done = self.step(pos + dp, rate * dp, 1.0)
                if done is None:
                    cut /= 4; rate = zero if cut < 0.05 else rate
                    if cut < 1e-3: print("stopped: no convergence", file=sys.stderr); return np.array(rows)
                    continue
                pos, rate, cut = pos + dp, done[0] / dp, min(1.0, cut * 2 if done[2] < 10 else cut)
                rows.append((pos, done[1], *record()))
                if stop and done[1] < stop * max(r[1] for r in rows): return np.array(rows)
        return np.array(rows)


def parts(n, c, half=None):
    """n elements across a panel with the `welded-block` pattern; half = 0 or 1 keeps the first or second half."""
    w = (c or 0.3) / (2 + 2 * (c or 0.3)); k = max(1, round(n * w))
    s = np.r_[np.linspace(0, w, k + 1)[:-1], np.linspace(w, 1 - w, n - 2 * k + 1), np.linspace(1 - w, 1, k + 1)[1:]]
    out = [(a, b, (-c if w < (a + b) / 2 < 1 - w else 1.0) if c else 0.0) for a, b in zip(s, s[1:])]
    return out if half is None else [(2 * a - half, 2 * b - half, r) for a, b, r in out[half * n // 2:(half + 1) * n // 2]]


def _strain_step(length, step):
    return lambda u: step * EY * length * min(0.2, 0.04 + 0.04 * max(0, abs(u) / (EY * length) - 1.5))


def plate(R, c=0.3, w0=1 / 150, aspect=0.7, waves=1, n=12, outstand=False, targets=(20,), step=1.0, **steel_options):
    """Columns: mean strain/ey, mean stress/fy, strain/ey over the half-wave that shortens most (compression positive). Quarter model.
    waves = 1: every half-wave buckles alike. waves = 4: one in four has the full amplitude and the rest 90%, so the buckle localises."""
    a, t = aspect * B, B / (R * BT * (np.sqrt(0.43 / 4) if outstand else 1))
    half = a * waves / 2
    if outstand:
        w = (c or 0.3) / (1 + (c or 0.3)); s = np.r_[0, w / 2, np.linspace(w, 1, n // 2 - 1)]
        strip = ((0, 0), (B, 0), t, [(p, q, (1.0 if q < w + 1e-9 else -c) if c else 0.0) for p, q in zip(s, s[1:])])
    else: strip = ((0, 0), (B / 2, 0), t, parts(n, c, 0))
    m = Shell([strip], np.linspace(0, half, waves * n // 2 + 1), lambda x, y, z: (0, w0 * B * (1 if z < a / 2 else 0.9)
              * np.cos(np.pi * z / a) * (x / B if outstand else np.sin(np.pi * x / B)), 0), **steel_options)
    m.fix([1, 3, 4], x=0); m.fix([2, 3, 4], z=0); m.fix([1, 4, 5] if waves % 2 else [3, 4], z=half)
    m.fix([0], x=0) if outstand else m.fix([0, 4, 5], x=B / 2)
    m.start(6 * m.at(z=half) + 2)
    marks = np.unique(np.r_[0, np.arange(0.5, waves / 2), waves / 2]) * a
    gauges = [6 * m.at(x=0, z=z)[0] + 2 for z in marks]
    out = m.follow([-g * EY * half for g in targets], _strain_step(half, step), record=lambda: np.diff(m.u[gauges]) / np.diff(marks) / -EY)
    return np.c_[out[:, 0] / (-EY * half), out[:, 1] / (-FY * m.area), out[:, 2 + out[-1, 2:].argmax()]]


def rib_height(t, gamma, panels=3, alpha=1.0, thick=1.0):
    """Flat rib of thickness `thick` t whose rigidity is gamma times JSHB's optimum (the branch alpha <= alpha0)."""
    need = lambda h: 4 * alpha**2 * panels * (1 + panels * thick * h / B) - (alpha**2 + 1)**2 / panels
    return brentq(lambda h: (thick * t * h**3 / 3) / (B * t**3 / 11) - gamma * need(h), 1, B)


def wall(R, gamma, c=0.3, w0=1 / 150, n=6, rows=15, targets=(20,), step=1.0):
    """A wall of 3 panels and 2 ribs, from mid-span to mid-span across a diaphragm (spacing B). Columns: mean strain/ey, stress/fy,
    and strain/ey in the span that bows toward the ribs (the other span's is twice the mean less this)."""
    b = B / 3; t = b / (R * BT); hs = rib_height(t, gamma)
    strips = [((0, 0), (b, 0), t, parts(n, c)), ((b, 0), (b, hs), t, [(0, .5, 0), (.5, 1, 0)]), ((b, 0), (B / 2, 0), t, parts(n, c, 0))]
    m = Shell(strips, np.linspace(0, B, 2 * (rows // 2) + 3), lambda x, y, z: (0, B / 1000 * np.cos(np.pi * z / B) * np.sin(np.pi * x / B)
              + w0 * b * np.cos(3 * np.pi * z / B) * np.sin(np.pi * x / b), 0))
    m.fix([1, 3, 4], x=0); m.fix([0, 4, 5], x=B / 2); m.fix([2, 3, 4], z=0); m.fix([3, 4], z=B); m.fix([1], y=0, z=B / 2)
    root, *rib = m.at(x=b, z=B / 2); m.ties += [(6 * root, 6 * i) for i in rib]
    m.start(6 * m.at(z=B) + 2)
    gauge = 6 * m.at(x=0, z=B / 2)[0] + 2
    return m.follow([-g * EY * B for g in targets], _strain_step(B, step), record=lambda: (m.u[gauge],)) / (-EY * B, -FY * m.area, -EY * B / 2)


def pier_sizes(R, lam, p, gamma=0.0, depth=1.0, alpha=1.0, thick=1.0, **_):
    """Thin-wall properties. B and D lie between centre lines; lam = (2h/r) sqrt(fy/E)/pi; Hy = (My/h)(1 - P/Py) at the centre line."""
    D, t = depth * B, B / (3 if gamma else 1) / (R * BT)
    hs = rib_height(t, gamma, 3, alpha, thick) if gamma else 0.0
    A = 2 * (B + D) * t + 8 * hs * t * thick
    I = B * t * D**2 / 2 + t * D**3 / 6 + 4 * thick * t * (hs * (D - hs)**2 / 4 + hs**3 / 12) + 4 * thick * t * hs * (D / 6)**2
    return _yield_values(A, I, D, lam, p, B=B, t=t, hs=hs)


def pier(R, lam, p, gamma=0.0, depth=1.0, c=0.3, w0=1 / 150, wave=0.7, alpha=1.0, thick=1.0, refine=1.0, targets=(25,), stop=0.7, step=1.0, log=None, **steel_options):
    """Half model, pushed in +x. Columns: sway/dy, H/Hy, and of the base length (0.7 B, or B if stiffened) the mean strain/ey
    at the two corners (+x first, compression positive). gamma > 0 gives 2 ribs a wall and diaphragms at B and 2B:
    use refine=1.5 with it, since refine=1 overstates the sway after the peak by up to 14%."""
    s = pier_sizes(R, lam, p, gamma, depth, alpha, thick); D, t, hs, h = s["D"], s["t"], s["hs"], s["h"]
    k, rib = 3 if gamma else 1, [(i / round(refine + .1), (i + 1) / round(refine + .1), 0) for i in range(round(refine + .1))]
    n = 2 * round((2 if gamma else 4) * refine)
    if gamma:
        xs, y = D * np.array([.5, 1 / 6, -1 / 6, -.5]), B / 6
        strips = [((D / 2, 0), (D / 2, y), t, parts(n, c, 1)), ((D / 2, y), (D / 2 - hs, y), thick * t, rib), ((D / 2, y), (D / 2, B / 2), t, parts(n, c))]
        for i in range(3):
            strips += [((xs[i], B / 2), (xs[i], B / 2 - hs), thick * t, rib)] * (i > 0) + [((xs[i], B / 2), (xs[i + 1], B / 2), t, parts(n, c))]
        strips += [((-D / 2, B / 2), (-D / 2, y), t, parts(n, c)), ((-D / 2, y), (hs - D / 2, y), thick * t, rib), ((-D / 2, y), (-D / 2, 0), t, parts(n, c, 1))]
        zones, ell, gauge = [(alpha * B, 12 * alpha), (alpha * B, 6 * alpha)], B / 3, alpha * B
    else:
        strips = [((D / 2, 0), (D / 2, B / 2), t, parts(n, c, 1)), ((D / 2, B / 2), (-D / 2, B / 2), t, parts(n, c)), ((-D / 2, B / 2), (-D / 2, 0), t, parts(n, c, 1))]
        ell = gauge = wave * B; zones = [(ell, r) for r in (7, 5, 3, 3)[:min(4, round(2.8 / wave))]]
    zs = [0.0]
    for length, rows in zones: zs += list(zs[-1] + length * np.linspace(0, 1, round(rows * refine) + 1)[1:])
    top = zs[-1]; zs += list(top + (h - 50 - top) * np.array([.15, .4, .7, 1])) + [h]
    on_flange = lambda x, y: abs(abs(x) - D / 2) < 1e-3 or (gamma > 0 and abs(y - B / 6) < 1e-3)

    def deflect(x, y, z):  # flanges inward and webs outward in the first half-wave; a negative w0 reverses that
        local, whole = w0 * np.sin(np.pi * z / ell) * (z < top), np.sign(w0) * alpha * B / 1000 * np.sin(np.pi * z / (alpha * B)) * (z < top) * (gamma > 0)
        if on_flange(x, y): return -np.sign(x) * (local * B / k * np.cos(k * np.pi * y / B) + whole * np.cos(np.pi * y / B)), 0, 0
        return 0, local * D / k * np.cos(k * np.pi * x / D) + whole * np.cos(np.pi * x / D), 0
    m = Shell(strips, np.array(zs), deflect, **steel_options)
    m.fix([1, 3, 5], y=0)
    for i, (x, y, z) in enumerate(m.X):  # diaphragms keep the walls straight; above `top` there is one at every node
        if z > top - 1e-3 or (gamma and abs(z - alpha * B) < 1e-3):
            flange = on_flange(x, y)
            j = m.at(x=np.sign(x) * D / 2, y=B / 2, z=z)[0] if flange else m.at(x=D / 2, y=B / 2, z=z)[0]
            if flange and abs(x) < D / 2 - 1e-3: m.ties.append((6 * i + 1, 6 * m.at(x=np.sign(x) * D / 2, y=y, z=z)[0] + 1))
            elif not flange and y < B / 2 - 1e-3: m.ties.append((6 * i, 6 * m.at(x=x, y=B / 2, z=z)[0]))
            elif i != j: m.ties.append((6 * i + (not flange), 6 * j + (not flange)))
    corners = [m.at(x=x, y=B / 2, z=gauge)[0] * 6 + 2 for x in (D / 2, -D / 2)]
    return _push(m, s, p, m.at(x=0, y=B / 2, z=h), 0.5, corners, gauge, targets, stop, step, log)


def _push(m, s, p, top, share, corners, gauge, targets, stop, step, log):
    """Put P on the top edge and drive the node `top` in x. The last row of elements becomes a stiff elastic cap."""
    m.prop[-m.cells:, 3], m.prop[-m.cells:, 5] = 1e9, 100; m.prop[-m.cells:, 4] /= 100
    for nodes, pr in zip(m.conn[-m.cells:], m.prop[:m.cells]):
        m.load[6 * nodes[[3, 6, 2]] + 2] -= p * FY * pr[0] * pr[2] * np.array([1, 4, 1]) / 6
    m.fix(range(6), z=0); m.start(6 * top)
    size = lambda u: step * s["dy"] * (0.2 if len(targets) > 1 else max(0.1, 0.035 * u / s["dy"]))
    out = m.follow([g * s["dy"] for g in targets], size, stop if len(targets) == 1 else None, lambda: m.u[corners])
    if log is not None: log.update(dofs=len(m.u), iterations=m.iterations, shifted=m.shifted, model=m)
    return out / (s["dy"], s["Hy"] * share, -EY * gauge, -EY * gauge)


def _yield_values(A, I, D, lam, p, **more):
    h = round(lam * np.pi * np.sqrt(I / A / EY) / 2); Hy = FY * I / (D / 2) / h * (1 - p)
    return dict(D=D, **more, A=A, I=I, h=h, P=p * A * FY, Hy=Hy, dy=Hy * h**3 / (3 * E * I))


def tube_sizes(Rt, lam, p, **_):
    t = np.sqrt(3 * (1 - NU**2)) * EY * B / (2 * Rt)
    return _yield_values(np.pi * B * t, np.pi * B**3 * t / 8, B, lam, p, t=t)


def tube(Rt, lam, p, w0=0.0, refine=1.0, targets=(25,), stop=0.7, step=1.0, log=None, **steel_options):
    """Half of a circular tube of mid-line diameter B, without residual stress. w0/t is an outward ring bulge at the base, 3 sqrt(r t) long.
    The fixed base alone starts the bulge. Columns as `pier`; the strains are over 3 sqrt(r t)."""
    s = tube_sizes(Rt, lam, p); r, t, h, n = B / 2, s["t"], s["h"], 2 * round(5 * refine)
    ell = 3 * np.sqrt(r * t); zs = np.linspace(0, 2 * ell, 2 * round(7 * refine) + 1)
    zs = np.r_[zs, 2 * ell + (h - 50 - 2 * ell) * (np.geomspace(1, 20, round(10 * refine) + 1)[1:] - 1) / 19, h]
    radial = lambda x: np.stack([np.cos(x / r), np.sin(x / r), 0 * x], -1)
    m = Shell([((0, 0), (np.pi * r, 0), t, [(i / n, (i + 1) / n, 0) for i in range(n)])], zs,  # built flat, then rolled up
              lambda x, y, z: radial(x) * (r + w0 * t * np.sin(np.pi * z / ell)**2 * (z < ell)) - (x, 0, 0), **steel_options)
    m.normal = radial(m.X[:, 0]); m.d0 = m.normal[m.conn]; m.prop[-m.cells:, 2] *= 5
    for x in (0, np.pi * r): m.fix([1, 3, 5], x=x)
    return _push(m, s, p, m.at(x=np.pi * r / 2, z=h), 0.5, [6 * m.at(x=x, z=ell)[0] + 2 for x in (0, np.pi * r)], ell, targets, stop, step, log)


def ibeam_sizes(Rf, Rw, lam, p, width=0.5, **_):
    tf, tw = width * B / 2 / (Rf * BT * np.sqrt(0.43 / 4)), B / (Rw * BT)
    return _yield_values(2 * width * B * tf + B * tw, width * B * tf * B**2 / 2 + tw * B**3 / 12, B, lam, p, B=width * B, tf=tf, tw=tw)


def ibeam(Rf, Rw, lam, p, width=0.5, w0=1 / 200, refine=1.0, targets=(25,), stop=0.7, step=1.0, log=None, **steel_options):
    """A whole I section, B deep and `width` B wide, about its strong axis, with both web-flange lines held in the plane and no residual stress.
    Initial deflection: web w0 B and flange tips 2 w0 outstand, in 4 half-waves of 0.7 B or the width. Columns as `pier`."""
    s = ibeam_sizes(Rf, Rw, lam, p, width); h, ell = s["h"], max(0.7, width) * B
    cut = lambda n: [(i / round(n * refine), (i + 1) / round(n * refine), 0) for i in range(round(n * refine))]
    flange = lambda x: ((x, -width * B / 2), (x, width * B / 2), s["tf"], cut(4))
    zs = np.r_[0, np.concatenate([ell * (i + np.linspace(0, 1, round(r * refine) + 1)[1:]) for i, r in enumerate((7, 5, 3, 3))])]
    zs = np.r_[zs, 4 * ell + (h - 50 - 4 * ell) * np.array([.15, .4, .7, 1]), h]
    wave = lambda z: np.sin(np.pi * z / ell) * (z < 4 * ell)
    m = Shell([flange(B / 2), ((B / 2, 0), (-B / 2, 0), s["tw"], cut(8)), flange(-B / 2)], zs,
              lambda x, y, z: wave(z) * np.array([np.sign(x) * y * 2 * w0, B * w0 * np.cos(np.pi * x / B), 0]), **steel_options)
    for i, (x, y, z) in enumerate(m.X):
        m.fixed[i, 1] = y == 0 and (abs(x) > B / 2 - 1e-3 or z > 4 * ell - 1e-3)
        if y != 0 and z > 4 * ell - 1e-3: m.ties.append((6 * i, 6 * m.at(x=x, y=0, z=z)[0]))
    return _push(m, s, p, m.at(x=0, z=h), 1.0, [6 * m.at(x=x, y=0, z=ell)[0] + 2 for x in (B / 2, -B / 2)], ell, targets, stop, step, log)


def stub(Rf, Rw, width=1.0, box=True, c=0.0, w0=1 / 200, wave=0.8, targets=(8,), step=1.5):
    """A box or I section, B deep, shortened evenly, from one crest of its buckles to the next. Columns as `plate`.
    The half-wave is `wave` times the width of the more slender plate; an outstand counts as 3 times its width."""
    b = width * B; tw = B / (Rw * BT); tf = b / (Rf * BT) if box else b / 2 / (Rf * BT * np.sqrt(0.43 / 4))
    a = wave * (B if Rw > Rf else b if box else 1.5 * b)
    if box:
        strips = [((B / 2, 0), (B / 2, b / 2), tf, parts(8, c, 1)), ((B / 2, b / 2), (0, b / 2), tw, parts(8, c, 0))]
        shape = lambda x, y: (-b * np.cos(np.pi * y / b), B * np.cos(np.pi * x / B), 0)
    else:
        even = [(i / 4, (i + 1) / 4, 0) for i in range(4)]
        strips = [((B / 2, -b / 2), (B / 2, b / 2), tf, even), ((B / 2, 0), (0, 0), tw, even)]
        shape = lambda x, y: (2 * y, B * np.cos(np.pi * x / B), 0)
    m = Shell(strips, np.linspace(0, a, 9), lambda x, y, z: w0 * np.cos(np.pi * z / a) * np.array(shape(x, y)))
    m.fix([0, 4, 5], x=0); m.fix([2, 3, 4], z=0); m.fix([3, 4], z=a)
    m.fix([1, 3, 5], y=0) if box else m.fix([1], x=B / 2, y=0)
    m.start(6 * m.at(z=a) + 2)
    return m.follow([-g * EY * a for g in targets], _strain_step(a, step)) / (-EY * a, -FY * m.area)


def tube_stub(Rt, w0=0.0, targets=(20,), step=1.5):
    """A quarter of `tube`'s base, shortened evenly. Columns: strain/ey over the lowest 3 sqrt(r t), and stress/fy."""
    r, t = B / 2, tube_sizes(Rt, 1, 0)["t"]; ell = 3 * np.sqrt(r * t)
    radial = lambda x: np.stack([np.cos(x / r), np.sin(x / r), 0 * x], -1)
    m = Shell([((0, 0), (np.pi * r / 2, 0), t, [(i / 4, (i + 1) / 4, 0) for i in range(4)])], np.linspace(0, 2 * ell, 15),
              lambda x, y, z: radial(x) * (r + w0 * t * np.sin(np.pi * z / ell)**2 * (z < ell)) - (x, 0, 0))
    m.normal = radial(m.X[:, 0]); m.d0 = m.normal[m.conn]
    m.fix([1, 3, 5], x=0); m.fix([0, 4, 5], x=np.pi * r / 2); m.fix(range(6), z=0); m.fix([3, 4], z=2 * ell)
    m.start(6 * m.at(z=2 * ell) + 2); gauge = 6 * m.at(x=0, z=ell)[0] + 2
    out = m.follow([-g * EY * 2 * ell for g in targets], _strain_step(2 * ell, step), record=lambda: (m.u[gauge],))
    return np.c_[out[:, 2] / (-EY * ell), out[:, 1] / (-FY * m.area)]


if __name__ == "__main__":
    np.savetxt(sys.stdout, {"plate": plate, "wall": wall, "pier": pier, "tube": tube, "ibeam": ibeam, "stub": stub, "tube_stub": tube_stub}[sys.argv[1]](**json.loads(sys.argv[2])), "%.4f", ",")
