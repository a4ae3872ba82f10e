import Checker.Search

/-! # Permutations of the qubits that take logicals to logicals -/

namespace Checker

/-- A permutation and its inverse, as tables with 16 binary digits an entry. -/
structure Move where
  forward : Nat
  backward : Nat

namespace Move

def to (move : Move) (j : Nat) : Nat := Matrix.entry move.forward 16 j

def back (move : Move) (i : Nat) : Nat := Matrix.entry move.backward 16 i

/-- Entry j of the vector goes to the place `move.to j`. -/
def push (move : Move) (v n : Nat) : Nat := image (fun j => 2 ^ move.to j) v n

/-- Entry j of the result comes from the place `move.to j`. -/
def pull (move : Move) (v : Nat) : Nat → Nat
  | 0 => 0
  | j + 1 => cond (bit v (move.to j)) (Nat.xor (pull move v j) (Nat.pow 2 j)) (pull move v j)

variable {move : Move}

theorem testBit_pull (v n j) :
    (move.pull v n).testBit j = (decide (j < n) && v.testBit (move.to j)) := by
  induction n with
  | zero => simp [pull]
  | succ n ih =>
    cases h : v.testBit (move.to n) <;> simp [pull, h, ih, Nat.testBit_two_pow] <;>
      rcases Nat.lt_trichotomy j n with h | h | h <;> grind

theorem push_succ (v n) : move.push v (n + 1) =
    if v.testBit n then move.push v n ^^^ 2 ^ move.to n else move.push v n := by
  simp [push, image]

theorem weight_push (n v k) : weight n (move.push v k) ≤ weight k v := by
  induction k with
  | zero => simp [push, image]
  | succ k ih =>
    have := weight_flip n (move.push v k) (move.to k)
    have := Bool.toNat_le (decide (move.to k < n))
    rw [push_succ, weight_succ]
    cases v.testBit k <;> simp <;> omega

/-- The move permutes the first `n` columns. -/
def Permutes (move : Move) (n : Nat) : Prop :=
  ∀ j < n, move.to j < n ∧ move.back (move.to j) = j ∧ move.back j < n ∧ move.to (move.back j) = j

variable {n : Nat}

theorem push_lt (h : move.Permutes n) (v) : ∀ k ≤ n, move.push v k < 2 ^ n
  | 0, _ => Nat.two_pow_pos n
  | k + 1, hk => by
    have ih := push_lt h v k (by omega)
    rw [push_succ]
    split
    · exact Nat.xor_lt_two_pow ih (Nat.pow_lt_pow_right (by decide) (h k hk).1)
    · exact ih

theorem dot_push (h : move.Permutes n) (u v) :
    ∀ k ≤ n, dot u (move.push v k) n = dot (move.pull u n) v k
  | 0, _ => dot_zero ..
  | k + 1, hk => by
    have ih := dot_push h u v k (by omega)
    have hk : k < n := hk
    rw [push_succ, dot]
    cases v.testBit k <;> simp [ih, dot_xor, dot_unit, testBit_pull, hk, (h k hk).1]

theorem testBit_push (h : move.Permutes n) (v) {j} (hj : j < n) :
    (move.push v n).testBit (move.to j) = v.testBit j := by
  rw [push, testBit_image (row := 2 ^ j), dot_comm, dot_unit]
  · simp [hj]
  · intro i hi
    have := (h i hi).2.1
    have := (h j hj).2.1
    simp only [Nat.testBit_two_pow]
    grind

theorem pull_push (h : move.Permutes n) {v} (hv : v < 2 ^ n) : move.pull (move.push v n) n = v := by
  refine Nat.eq_of_testBit_eq fun j => ?_
  have := lt_of_testBit (j := j) hv
  have := testBit_push h v (j := j)
  rw [testBit_pull]
  grind

theorem pull_zero : move.pull 0 n = 0 := Nat.eq_of_testBit_eq (by simp [testBit_pull])

theorem pull_xor (u v) : move.pull (u ^^^ v) n = move.pull u n ^^^ move.pull v n :=
  Nat.eq_of_testBit_eq (by simp [testBit_pull, Bool.and_xor_distrib_left])

theorem pull_unit (h : move.Permutes n) {i} (hi : i < n) :
    move.pull (2 ^ i) n = 2 ^ move.back i := by
  refine Nat.eq_of_testBit_eq fun j => ?_
  have := h i hi
  have := h j
  simp only [testBit_pull, Nat.testBit_two_pow]
  grind

/-- The same as `pull`, but it visits only the ones of the vector. -/
def pullSparse (move : Move) (M : Matrix) (n : Nat) : (fuel v : Nat) → Nat
  | 0, v => move.pull v n
  | fuel + 1, v =>
    let i := M.lowest v
    cond (Nat.beq v 0) 0 <| cond (Nat.ble n i) (move.pull v n) <|
      Nat.xor (Nat.pow 2 (move.back i)) (pullSparse move M n fuel (Nat.xor (Nat.pow 2 i) v))

theorem pullSparse_eq (h : move.Permutes n) (M fuel v) :
    move.pullSparse M n fuel v = move.pull v n := by
  induction fuel generalizing v with
  | zero => rfl
  | succ fuel ih =>
    simp only [pullSparse, ih, Bool.cond_eq_ite, Nat.beq_eq, Nat.ble_eq, xor_eq, Nat.pow_eq]
    split
    next zero => rw [zero, pull_zero]
    split
    next => rfl
    next inside => rw [pull_xor, pull_unit h (Nat.lt_of_not_le inside), xor_cancel]

/-- Whether the move takes the logicals of the checks `X` and the stabilizers `Z` to those of `X'`
and `Z'`. It is a symmetry if the two pairs are the same, and a duality if they are exchanged. -/
def carries (move : Move) (n : Nat) (X Z X' Z' : Matrix) : Bool :=
  allBelow (fun j => move.to j < n && move.back (move.to j) == j &&
    move.back j < n && move.to (move.back j) == j) n &&
  X'.rows.all (fun row => reduces X.basis (move.pullSparse X n n row)) &&
  Z'.rows.all (fun row => reduces Z.basis (move.pullSparse Z n n row))

variable {X Z X' Z' : Matrix}

theorem permutes_of_carries (h : move.carries n X Z X' Z' = true) : move.Permutes n := by
  simp [carries] at h
  simpa only [Permutes, and_assoc] using h.1.1

theorem logical_push (hX : X.Valid n) (hZ : Z.Valid n) (h : move.carries n X Z X' Z' = true) {v}
    (logical : IsLogical n X.rows Z.rows v) : IsLogical n X'.rows Z'.rows (move.push v n) := by
  have permutes := permutes_of_carries h
  simp [carries, pullSparse_eq permutes] at h
  refine ⟨push_lt permutes v n (Nat.le_refl n), fun row mem => ?_, fun trivial => logical.2.2 ?_⟩
  · rw [orthogonal_iff, dot_push permutes _ _ n (Nat.le_refl n)]
    exact dot_span logical (hX.mem_span (h.1.2 row mem))
  · rw [← pull_push permutes logical.1]
    refine span_induction (P := fun u => move.pull u n ∈ span Z.rows) ?_
      (fun row mem => hZ.mem_span (h.2 row mem)) (fun a b ha hb => ?_) _ trivial
    · rw [pull_zero]
      exact zero_mem_span _
    · rw [pull_xor]
      exact xor_mem_span ha hb

end Move

def Symmetries (n : Nat) (X Z : Matrix) (moves : List Move) : Prop :=
  ∀ move ∈ moves, move.carries n X Z X Z = true

theorem Symmetries.nil {n X Z} : Symmetries n X Z [] := nofun

theorem Symmetries.cons {n X Z moves} (rest : Symmetries n X Z moves) (move : Move)
    (h : move.carries n X Z X Z = true) : Symmetries n X Z (move :: moves) :=
  List.forall_mem_cons.2 ⟨h, rest⟩

theorem Symmetries.swap {n X Z moves} (h : Symmetries n X Z moves) : Symmetries n Z X moves :=
  fun move mem => by rw [← h move mem, Move.carries, Move.carries, Bool.and_right_comm]

namespace Problem

variable (P : Problem)

/-- Every target lies within these columns. -/
def Confined (free : Nat) : Prop := ∀ t, P.Target t → Inside t free

/-- Drop the columns that a move takes to a dropped column, and do so `rounds` times. -/
def spread (moves : List Move) : (rounds free : Nat) → Nat
  | 0, free => free
  | rounds + 1, free =>
    spread moves rounds (moves.foldl (fun free move => Nat.land free (move.pull free P.n)) free)

/-- Whether no column is left once each root, whose word is refuted, is dropped with its images.
A root is a column, and the number of rounds that reach its whole orbit. -/
def sweep (moves : List Move) (refuted : List Node) : List (Nat × Nat) → Nat → Bool
  | [], free => Nat.beq free 0
  | (j, rounds) :: roots, free =>
    let others := free ^^^ 2 ^ j
    refuted.contains ⟨P.limit - 1, 2 ^ j, P.X.column j, others⟩ &&
      sweep moves refuted roots (P.spread moves rounds others)

variable {P} {free : Nat} {moves : List Move}

theorem Confined.move (valid : P.Valid) (h : P.Confined free) {move : Move}
    (carries : move.carries P.n P.X P.Z P.X P.Z = true) :
    P.Confined (free &&& move.pull free P.n) := by
  intro t target j hj
  have short := lt_of_testBit target.1.1 hj
  have light := move.weight_push P.n t P.n
  have moved : P.Target (move.push t P.n) := ⟨Move.logical_push valid.1 valid.2 carries target.1,
    Nat.le_trans light target.2.1, fun v hv => Nat.le_trans light (target.2.2 v hv)⟩
  have := h _ moved (move.to j)
    (by rwa [Move.testBit_push (Move.permutes_of_carries carries) t short])
  simp [Move.testBit_pull, h t target j hj, short, this]

theorem Confined.spread (valid : P.Valid) (symmetries : Symmetries P.n P.X P.Z moves)
    (rounds) (h : P.Confined free) : P.Confined (P.spread moves rounds free) := by
  induction rounds generalizing free with
  | zero => exact h
  | succ rounds ih =>
    exact ih (List.foldlRecOn (motive := P.Confined) moves _ h
      fun _ confined move mem => confined.move valid (symmetries move mem))

theorem Confined.drop (valid : P.Valid) (h : P.Confined free) {j}
    (refuted : ∀ rest, ¬P.Completes (P.limit - 1) (2 ^ j) (P.X.column j) (free ^^^ 2 ^ j) rest) :
    P.Confined (free ^^^ 2 ^ j) := by
  intro t target i hi
  have inside := h t target
  cases hj : t.testBit j
  · have := inside i hi
    simp [Nat.testBit_two_pow]; grind
  · have short := lt_of_testBit target.1.1 hj
    have fewer := weight_remove short hj
    have same : 2 ^ j ^^^ (t ^^^ 2 ^ j) = t := by rw [Nat.xor_comm t, xor_cancel]
    refine (refuted (t ^^^ 2 ^ j) ?_).elim
    exact {
      target := same.symm ▸ target
      lighter := same.symm ▸ fewer
      short := Nat.xor_lt_two_pow target.1.1 (Nat.pow_lt_pow_right (by decide) short)
      fits := by have := target.2.1; omega
      inside := fun l => by have := inside l; simp [Nat.testBit_two_pow]; grind
      syndrome := by
        simpa using valid.1.syndrome_flip (valid.1.syndrome_zero.2 target.1.2.1) short }

theorem sweep_sound (valid : P.Valid) (symmetries : Symmetries P.n P.X P.Z moves) {nodes}
    (refuted : P.Refuted nodes) {roots} (confined : P.Confined free)
    (h : P.sweep moves nodes roots free = true) : P.Confined 0 := by
  induction roots generalizing free with
  | nil => exact Nat.eq_of_beq_eq_true h ▸ confined
  | cons root roots ih =>
    rw [sweep, Bool.and_eq_true] at h
    have dropped := confined.drop valid (refuted _ (List.contains_iff_mem.1 h.1))
    exact ih (dropped.spread valid symmetries _) h.2

end Problem

end Checker
