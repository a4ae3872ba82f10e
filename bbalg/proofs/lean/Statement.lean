/-!
# What it means for a binary CSS code to have the parameters [[n, k, d]]

These definitions are written to be read, and not to run fast. A vector over F_2 is a natural
number, whose binary digit j is its entry j. So `u ^^^ v` is the sum of two vectors, `u &&& v` is
their entrywise product, and the vectors of length n are the numbers below `2 ^ n`.
-/

/-- The number of ones among the first `n` entries. -/
def weight (n v : Nat) : Nat := (List.range n).countP v.testBit

/-- The two vectors share an even number of ones. -/
def Orthogonal (n u v : Nat) : Prop := weight n (u &&& v) % 2 = 0

/-- The sums of all subsets of the rows. -/
def span : List Nat → List Nat
  | [] => [0]
  | row :: rows => span rows ++ (span rows).map (row ^^^ ·)

/-- A space of dimension r has 2 ^ r different vectors. -/
def rank (rows : List Nat) : Nat := (span rows).eraseDups.length.log2

/-- The vector satisfies every check, and is no sum of stabilizers. -/
def IsLogical (n : Nat) (checks stabilizers : List Nat) (v : Nat) : Prop :=
  v < 2 ^ n ∧ (∀ check ∈ checks, Orthogonal n check v) ∧ v ∉ span stabilizers

/-- The number of qubits, and the rows of H_X and H_Z. -/
structure Code where
  n : Nat
  hx : List Nat
  hz : List Nat
  deriving DecidableEq

/-- The vector is a Z logical or an X logical. -/
def Code.Logical (code : Code) (v : Nat) : Prop :=
  IsLogical code.n code.hx code.hz v ∨ IsLogical code.n code.hz code.hx v

/-- The rows have length n, the checks commute, and k = n - rank H_X - rank H_Z. -/
def Code.Encodes (code : Code) (n k : Nat) : Prop :=
  code.n = n ∧ (∀ row ∈ code.hx ++ code.hz, row < 2 ^ n) ∧
  (∀ x ∈ code.hx, ∀ z ∈ code.hz, Orthogonal n x z) ∧ k + rank code.hx + rank code.hz = n

def Code.DistanceAtLeast (code : Code) (d : Nat) : Prop :=
  ∀ v, code.Logical v → d ≤ weight code.n v

def Code.DistanceAtMost (code : Code) (d : Nat) : Prop :=
  ∃ v, code.Logical v ∧ weight code.n v ≤ d

def Code.HasParameters (code : Code) (n k d : Nat) : Prop :=
  code.Encodes n k ∧ code.DistanceAtLeast d ∧ code.DistanceAtMost d

/-! ## Codes from polynomials -/

/-- The exponent of each variable: x^3 y is `[3, 1]`. -/
abbrev Monomial := List Int

/-- A sum of monomials: x^3 + y is `[[3, 0], [0, 1]]`. -/
abbrev Polynomial := List Monomial

/-- For each variable, its exponent and those of the later variables in a monomial that equals 1.
So x^12 y^3 = 1 and y^6 = 1 is `[(12, [3]), (6, [])]`. -/
abbrev Torus := List (Nat × List Int)

/-- The different monomials of a torus, with the last exponent running fastest. -/
def monomials : Torus → List Monomial
  | [] => [[]]
  | (order, _) :: torus =>
    (List.range order).flatMap fun e => (monomials torus).map (Int.ofNat e :: ·)

/-- The number of those monomials. -/
def size (torus : Torus) : Nat := (torus.map (·.1)).foldr (· * ·) 1

/-- The place in that list of any monomial, once the relations have reduced its exponents. -/
def place : Torus → Monomial → Nat
  | (order, twist) :: torus, e :: later =>
    let reduced := List.zipWith (fun f t => f - e / order * t) later twist
    (e % order).toNat * size torus + place torus reduced
  | _, _ => 0

/-- Row g of the matrices that multiply by the polynomials, side by side. Each term t of a
polynomial adds a one in the column g / t of its block. -/
def blockRow (torus : Torus) (g : Monomial) : List Polynomial → Nat
  | [] => 0
  | f :: later =>
    let ones := f.map fun t => 2 ^ place torus (List.zipWith (· - ·) g t)
    ones.foldr (· ^^^ ·) (blockRow torus g later <<< size torus)

/-- The code whose H_X and H_Z are matrices of polynomials, with `blocks` columns. -/
def Code.ofBlocks (torus : Torus) (blocks : Nat) (hx hz : List (List Polynomial)) : Code :=
  let rows (fs : List Polynomial) := (monomials torus).map (blockRow torus · fs)
  { n := blocks * size torus, hx := hx.flatMap rows, hz := hz.flatMap rows }

/-- Inverting every monomial transposes the matrix of a polynomial. -/
def transposed (f : Polynomial) : Polynomial := f.map (·.map (- ·))

/-- The bicycle code with H_X = [A | B] and H_Z = [Bᵀ | Aᵀ]. -/
def Code.bicycle (torus : Torus) (a b : Polynomial) : Code :=
  Code.ofBlocks torus 2 [[a, b]] [[transposed b, transposed a]]

/-- The code whose rows are given as the lists of the columns in which they have a one. -/
def Code.ofRows (n : Nat) (hx hz : List (List Nat)) : Code :=
  let row (columns : List Nat) := (columns.map (2 ^ ·)).foldr (· ^^^ ·) 0
  { n := n, hx := hx.map row, hz := hz.map row }
