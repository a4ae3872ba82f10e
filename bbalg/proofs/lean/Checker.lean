import Checker.Symmetry

/-! # From the checks that pass to the definitions of `Statement` -/

namespace Checker

/-- Every logical of the checks `X` and the stabilizers `Z` has at least the weight `d`. -/
def Bound (n : Nat) (X Z : Matrix) (d : Nat) : Prop :=
  ∀ v, IsLogical n X.rows Z.rows v → d ≤ weight n v

variable {n d : Nat} {X Z : Matrix}

theorem exists_one {checks stabilizers v} (h : IsLogical n checks stabilizers v) :
    ∃ j, v.testBit j = true :=
  Nat.exists_testBit_of_ne_zero fun zero => h.2.2 (zero ▸ zero_mem_span _)

theorem Bound.one : Bound n X Z 1 := fun _ logical =>
  have ⟨_, hj⟩ := exists_one logical
  weight_pos (lt_of_testBit logical.1 hj) hj

theorem Problem.bound {P : Problem} (valid : P.Valid) {moves nodes roots}
    (symmetries : Symmetries P.n P.X P.Z moves) (refuted : P.Refuted nodes)
    (h : P.sweep moves nodes roots (2 ^ P.n - 1) = true) : Bound P.n P.X P.Z (P.limit + 1) := by
  have nowhere := Problem.sweep_sound valid symmetries refuted
    (fun t target j hj => by simpa using lt_of_testBit target.1.1 hj) h
  suffices ∀ w ≤ P.limit + 1, Bound P.n P.X P.Z w from this _ (Nat.le_refl _)
  intro w
  induction w with
  | zero => exact fun _ _ _ => Nat.zero_le _
  | succ w ih =>
    intro small v logical
    refine Nat.lt_of_not_le fun light => ?_
    have target : P.Target v :=
      ⟨logical, by omega, fun u hu => Nat.le_trans light (ih (by omega) u hu)⟩
    obtain ⟨j, hj⟩ := exists_one logical
    simpa using nowhere v target j hj

/-- The same, in a form that Lean matches with a goal without evaluating any matrix. -/
theorem Bound.bySearch {P : Problem} (same : P = ⟨X, Z, n, d - 1⟩) (valid : P.Valid) {moves nodes}
    (symmetries : Symmetries n X Z moves) (refuted : P.Refuted nodes) (roots)
    (h : P.sweep moves nodes roots (2 ^ P.n - 1) = true) : Bound n X Z d := by
  subst same
  exact fun v logical => Nat.le_trans (show d ≤ d - 1 + 1 by omega)
    (Problem.bound valid symmetries refuted h v logical)

/-- If the vector of all ones is a sum of checks, every logical has even weight. -/
theorem Bound.byParity (valid : X.Valid n) (bound : Bound n X Z d)
    (h : (d % 2 == 1 && reduces X.basis (2 ^ n - 1)) = true) : Bound n X Z (d + 1) := by
  intro v logical
  simp at h
  have even := orthogonal_iff.2 (dot_span logical (valid.mem_span h.2))
  rw [Orthogonal, Nat.and_comm, Nat.and_two_pow_sub_one_of_lt_two_pow logical.1] at even
  have := bound v logical
  omega

theorem Bound.byDuality (hX : X.Valid n) (hZ : Z.Valid n) (bound : Bound n X Z d) (move : Move)
    (h : move.carries n Z X X Z = true) : Bound n Z X d := fun v logical =>
  Nat.le_trans (bound _ (Move.logical_push hZ hX h logical)) (move.weight_push n v n)

/-- Whether `v` is a logical of weight at most `d`. Its `partner` is orthogonal to the stabilizers
but not to `v`, which therefore is no sum of them. -/
def isWitness (n : Nat) (X Z : Matrix) (d v partner : Nat) : Bool :=
  v < 2 ^ n && X.annihilates v && Z.annihilates partner && dot partner v n && weight n v ≤ d

theorem of_isWitness (hX : X.Valid n) (hZ : Z.Valid n) {v partner}
    (h : isWitness n X Z d v partner = true) : IsLogical n X.rows Z.rows v ∧ weight n v ≤ d := by
  simp [isWitness] at h
  obtain ⟨⟨⟨⟨short, closed⟩, partnerClosed⟩, odd⟩, light⟩ := h
  refine ⟨⟨short, hX.orthogonal closed, fun trivial => ?_⟩, light⟩
  have even := span_induction (P := fun u => dot partner u n = false) (by simp)
    (fun row mem => dot_comm .. ▸ orthogonal_iff.1 (hZ.orthogonal partnerClosed row mem))
    (by simp +contextual [dot_xor]) v trivial
  simp [odd] at even

/-- The matrices `X` and `Z` are those of the code, and their hints are true. -/
structure Presents (code : Code) (n : Nat) (X Z : Matrix) : Prop where
  x : X.Valid n
  z : Z.Valid n
  same : code = ⟨n, X.rows, Z.rows⟩

variable {code : Code}

theorem Presents.encodes (p : Presents code n X Z) {k}
    (h : (Z.rows.all X.annihilates && k + X.basis.length + Z.basis.length == n) = true) :
    code.Encodes n k := by
  simp at h
  rw [p.same]
  refine ⟨rfl, fun row mem => (List.mem_append.1 mem).elim (p.x.row_lt row) (p.z.row_lt row),
    fun x hx z hz => p.x.orthogonal (h.1 z hz) x hx, ?_⟩
  simpa only [p.x.rank_eq, p.z.rank_eq] using h.2

theorem Presents.atLeast (p : Presents code n X Z) (z : Bound n X Z d) (x : Bound n Z X d) :
    code.DistanceAtLeast d :=
  p.same ▸ fun v logical => logical.elim (z v) (x v)

theorem Presents.atMost (p : Presents code n X Z) (v partner : Nat)
    (h : (isWitness n X Z d v partner || isWitness n Z X d v partner) = true) :
    code.DistanceAtMost d := by
  rw [p.same]
  rcases Bool.or_eq_true_iff.1 h with h | h
  · exact ⟨v, (of_isWitness p.x p.z h).imp_left .inl⟩
  · exact ⟨v, (of_isWitness p.z p.x h).imp_left .inr⟩

end Checker
