import Statement

/-!
# Weights, inner products and spans

Functions that the kernel evaluates call `Nat.land` and its kin by name, since it has to unfold
every layer of a notation such as `&&&`.
-/

namespace Checker

def bit (v i : Nat) : Bool := Nat.beq (Nat.land (Nat.shiftRight v i) 1) 1

@[simp] theorem bit_eq (v i : Nat) : bit v i = v.testBit i := by
  show Nat.beq ((v >>> i) &&& 1) 1 = _
  rw [Bool.eq_iff_iff]
  simp [Nat.testBit]

@[simp] theorem xor_eq (u v : Nat) : Nat.xor u v = u ^^^ v := rfl
@[simp] theorem land_eq (u v : Nat) : Nat.land u v = u &&& v := rfl

def allBelow (p : Nat → Bool) : Nat → Bool
  | 0 => true
  | n + 1 => cond (p n) (allBelow p n) false

@[simp] theorem allBelow_iff {p n} : allBelow p n = true ↔ ∀ i < n, p i = true := by
  induction n with
  | zero => simp [allBelow]
  | succ n ih => simp [allBelow, ih, Nat.forall_lt_succ_right, and_comm]

theorem xor_cancel (u v : Nat) : u ^^^ (u ^^^ v) = v := by simp [← Nat.xor_assoc]

theorem lt_of_testBit {v n j : Nat} (hv : v < 2 ^ n) (h : v.testBit j = true) : j < n :=
  (Nat.pow_lt_pow_iff_right (by decide)).1 (Nat.lt_of_le_of_lt (Nat.ge_two_pow_of_testBit h) hv)

/-- Every one of `u` is a one of `v`. -/
def Inside (u v : Nat) : Prop := ∀ j, u.testBit j = true → v.testBit j = true

theorem weight_succ (n v : Nat) : weight (n + 1) v = weight n v + (v.testBit n).toNat := by
  cases h : v.testBit n <;> simp [weight, List.range_succ, h]

@[simp] theorem weight_zero (n : Nat) : weight n 0 = 0 := by simp [weight]

theorem weight_le {u v} (n) (h : Inside u v) : weight n u ≤ weight n v :=
  List.countP_mono_left fun j _ => h j

theorem weight_lt {n u v j} (h : Inside u v) (hj : j < n) (hu : u.testBit j = false)
    (hv : v.testBit j = true) : weight n u < weight n v := by
  induction n with
  | zero => omega
  | succ n ih =>
    have := weight_le n h
    have := h n
    rw [weight_succ, weight_succ]
    cases _ : u.testBit n <;> cases _ : v.testBit n <;> grind

theorem weight_pos {n v j} (hj : j < n) (hv : v.testBit j = true) : 0 < weight n v :=
  List.countP_pos_iff.2 ⟨j, List.mem_range.2 hj, hv⟩

theorem weight_remove {n v j} (hj : j < n) (hv : v.testBit j = true) :
    weight n (v ^^^ 2 ^ j) < weight n v :=
  weight_lt (fun i => by simp [Nat.testBit_two_pow]; grind) hj (by simp [hv]) hv

theorem weight_flip (n v j : Nat) :
    weight n (v ^^^ 2 ^ j) ≤ weight n v + (decide (j < n)).toNat := by
  induction n with
  | zero => simp [weight]
  | succ n ih =>
    rw [weight_succ, weight_succ, Nat.testBit_xor, Nat.testBit_two_pow]
    simp only [Bool.toNat, Bool.cond_eq_ite] at *
    grind

/-- The inner product of the first entries of two vectors. -/
def dot (u v : Nat) : Nat → Bool
  | 0 => false
  | n + 1 => dot u v n ^^ (u.testBit n && v.testBit n)

theorem orthogonal_iff {n u v} : Orthogonal n u v ↔ dot u v n = false := by
  unfold Orthogonal
  induction n with
  | zero => simp [weight, dot]
  | succ n ih =>
    rw [weight_succ, dot, Nat.testBit_and]
    cases (u.testBit n && v.testBit n) <;> cases _ : dot u v n <;> simp_all <;> omega

theorem dot_comm (u v n) : dot u v n = dot v u n := by
  induction n <;> simp [dot, Bool.and_comm, *]

@[simp] theorem dot_zero (u n) : dot u 0 n = false := by induction n <;> simp [dot, *]

theorem dot_xor (u v w n) : dot u (v ^^^ w) n = (dot u v n ^^ dot u w n) := by
  induction n with
  | zero => rfl
  | succ n ih =>
    simp only [dot, ih, Nat.testBit_xor]
    cases dot u v n <;> cases dot u w n <;> cases u.testBit n <;> simp

theorem dot_unit (u j n) : dot u (2 ^ j) n = (decide (j < n) && u.testBit j) := by
  induction n with
  | zero => simp [dot]
  | succ n ih =>
    rw [dot, ih, Nat.testBit_two_pow]
    rcases Nat.lt_trichotomy j n with h | h | h <;> grind

theorem shared_of_dot {u v n} (h : dot u v n = true) :
    ∃ j < n, u.testBit j = true ∧ v.testBit j = true := by
  induction n with
  | zero => simp [dot] at h
  | succ n ih =>
    cases hn : dot u v n
    · exact ⟨n, by omega, by simpa [dot, hn] using h⟩
    · obtain ⟨j, hj, both⟩ := ih hn
      exact ⟨j, by omega, both⟩

theorem mem_span_cons {r rows v} : v ∈ span (r :: rows) ↔ v ∈ span rows ∨ r ^^^ v ∈ span rows := by
  simp only [span, List.mem_append, List.mem_map]
  refine or_congr_right ⟨?_, fun h => ⟨_, h, xor_cancel r v⟩⟩
  rintro ⟨u, hu, rfl⟩
  rwa [xor_cancel]

theorem zero_mem_span (rows) : 0 ∈ span rows := by induction rows <;> simp [span, *]

/-- What holds for zero and for the rows, and passes to sums, holds for the span. -/
theorem span_induction {P : Nat → Prop} {rows} (zero : P 0) (row : ∀ r ∈ rows, P r)
    (add : ∀ u v, P u → P v → P (u ^^^ v)) : ∀ v ∈ span rows, P v := by
  induction rows with
  | nil => simpa [span]
  | cons r rows ih =>
    have ih := ih fun s hs => row s (by simp [hs])
    intro v hv
    rcases mem_span_cons.1 hv with h | h
    · exact ih v h
    · exact xor_cancel r v ▸ add _ _ (row r (by simp)) (ih _ h)

theorem xor_mem_span {rows u v} (hu : u ∈ span rows) (hv : v ∈ span rows) :
    u ^^^ v ∈ span rows := by
  induction rows generalizing u v with
  | nil => simp_all [span]
  | cons r rows ih =>
    rw [mem_span_cons] at *
    rcases hu with hu | hu <;> rcases hv with hv | hv <;> have sum := ih hu hv
    · exact .inl sum
    · exact .inr (by rwa [show r ^^^ (u ^^^ v) = u ^^^ (r ^^^ v) by ac_rfl])
    · exact .inr (by rwa [← Nat.xor_assoc])
    · rw [show r ^^^ u ^^^ (r ^^^ v) = r ^^^ (r ^^^ (u ^^^ v)) by ac_rfl, xor_cancel] at sum
      exact .inl sum

theorem dot_span {n checks stabilizers v u} (h : IsLogical n checks stabilizers v)
    (hu : u ∈ span checks) : dot u v n = false := by
  rw [dot_comm]
  refine span_induction (P := fun u => dot v u n = false) (by simp) ?_ ?_ u hu
  · exact fun r hr => dot_comm .. ▸ orthogonal_iff.1 (h.2.1 r hr)
  · intro a b ha hb
    simp [dot_xor, ha, hb]

/-- The product of the matrix whose column j is `column j` with the first entries of `v`. -/
def image (column : Nat → Nat) (v : Nat) : Nat → Nat
  | 0 => 0
  | j + 1 => cond (bit v j) (Nat.xor (image column v j) (column j)) (image column v j)

theorem testBit_image {column v n i row} (h : ∀ j < n, (column j).testBit i = row.testBit j) :
    (image column v n).testBit i = dot row v n := by
  induction n with
  | zero => simp [image, dot]
  | succ n ih =>
    have ih := ih fun j hj => h j (by omega)
    cases hv : v.testBit n <;> simp [image, dot, hv, ih, h n]

end Checker
