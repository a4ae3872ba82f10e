import Checker.Vectors

/-! # A check matrix with hints: a basis that proves its rank, and tables that are quick to read -/

namespace Checker

/-- A basis vector, a column in which no later one has a one, and the set of rows that sum to it. -/
structure Pivot where
  column : Nat
  vector : Nat
  rows : Nat

/-- The sum of the rows that the ones of `chosen` select. -/
def combination : List Nat → Nat → Nat
  | [], _ => 0
  | row :: rows, chosen =>
    let rest := combination rows (Nat.shiftRight chosen 1)
    cond (bit chosen 0) (Nat.xor row rest) rest

theorem combination_mem (rows chosen) : combination rows chosen ∈ span rows := by
  induction rows generalizing chosen with
  | nil => simp [combination, span]
  | cons row rows ih =>
    rw [mem_span_cons, combination]
    cases bit chosen 0 <;> simp [ih, xor_cancel]

/-- Whether elimination by the basis takes a vector to zero. -/
def reduces : List Pivot → Nat → Bool
  | [], v => Nat.beq v 0
  | p :: basis, v => cond (bit v p.column) (reduces basis (Nat.xor p.vector v)) (reduces basis v)

theorem mem_of_reduces {basis v} (h : reduces basis v = true) :
    v ∈ span (basis.map (·.vector)) := by
  induction basis generalizing v with
  | nil => simpa [reduces, span] using h
  | cons p basis ih =>
    rw [List.map_cons, mem_span_cons]
    rw [reduces] at h
    cases hb : bit v p.column <;> rw [hb] at h
    · exact .inl (ih h)
    · exact .inr (ih h)

def isEchelon : List Pivot → Bool
  | [] => true
  | p :: basis =>
    bit p.vector p.column && basis.all (fun q => !bit q.vector p.column) && isEchelon basis

theorem nodup_span {basis} (h : isEchelon basis = true) : (span (basis.map (·.vector))).Nodup := by
  induction basis with
  | nil => simp [span]
  | cons p basis ih =>
    simp [isEchelon] at h
    obtain ⟨⟨own, later⟩, rest⟩ := h
    have clear := span_induction (P := fun v => v.testBit p.column = false)
      (rows := basis.map (·.vector)) (by simp) (by simpa using later) (by simp +contextual)
    rw [List.map_cons, span, List.nodup_append]
    have injective (u v) (ne : u ≠ v) : p.vector ^^^ u ≠ p.vector ^^^ v :=
      fun eq => ne (by rw [← xor_cancel p.vector u, eq, xor_cancel])
    refine ⟨ih rest, List.Pairwise.map _ injective (ih rest), ?_⟩
    · rintro u hu _ moved rfl
      obtain ⟨v, hv, rfl⟩ := List.mem_map.1 moved
      simpa [own, clear v hv] using clear _ hu

theorem length_span (rows) : (span rows).length = 2 ^ rows.length := by
  induction rows <;> simp [span, Nat.pow_succ, Nat.mul_two, *]

theorem nodup_eraseDups : ∀ list : List Nat, list.eraseDups.Nodup
  | [] => by simp
  | a :: list => by
    have := List.length_filter_le (fun b => !b == a) list
    rw [List.eraseDups_cons, List.nodup_cons]
    exact ⟨by simp, nodup_eraseDups _⟩
termination_by list => list.length

structure Matrix where
  rows : List Nat
  basis : List Pivot
  height : Nat
  width : Nat
  /-- All rows in one number, `width` binary digits each. -/
  rowTable : Nat
  /-- All columns in one number, `height` binary digits each. -/
  columnTable : Nat
  /-- `modulus` and `places` find the lowest one of a vector. No proof relies on them. -/
  modulus : Nat
  places : Nat

namespace Matrix

def entry (table length i : Nat) : Nat :=
  Nat.land (Nat.shiftRight table (Nat.mul length i)) (Nat.sub (Nat.pow 2 length) 1)

def row (M : Matrix) (i : Nat) : Nat := entry M.rowTable M.width i

def column (M : Matrix) (j : Nat) : Nat := entry M.columnTable M.height j

/-- The place of the lowest one. `Nat.log2` would be slow in the kernel. -/
def lowest (M : Matrix) (v : Nat) : Nat :=
  entry M.places 16 (Nat.mod (Nat.xor v (Nat.sub v 1)) M.modulus)

theorem entry_lt (table length i) : entry table length i < 2 ^ length :=
  Nat.and_lt_two_pow _ (Nat.sub_lt (Nat.two_pow_pos _) Nat.one_pos)

/-- The hints are true of the rows, which have length `n`. -/
structure Valid (M : Matrix) (n : Nat) : Prop where
  width : M.width = n
  rows : M.rows = (List.range M.height).map M.row
  columns : allBelow (fun j => allBelow (fun i =>
    bit (M.column j) i == bit (M.row i) j) M.height) n = true
  echelon : isEchelon M.basis = true
  inside : M.basis.all (fun p => Nat.beq p.vector (combination M.rows p.rows)) = true
  spans : M.rows.all (reduces M.basis) = true

variable {M : Matrix} {n : Nat}

theorem Valid.row_lt (h : M.Valid n) : ∀ r ∈ M.rows, r < 2 ^ n := by
  rw [h.rows, ← h.width]
  simp [row, entry_lt]

theorem Valid.span_iff (h : M.Valid n) (v) :
    v ∈ span (M.basis.map (·.vector)) ↔ v ∈ span M.rows := by
  constructor <;> refine span_induction (zero_mem_span _) ?_ (fun _ _ => xor_mem_span) v
  · intro r hr
    obtain ⟨p, hp, rfl⟩ := List.mem_map.1 hr
    rw [Nat.eq_of_beq_eq_true (List.all_eq_true.1 h.inside p hp)]
    exact combination_mem ..
  · exact fun r hr => mem_of_reduces (List.all_eq_true.1 h.spans r hr)

theorem Valid.mem_span (h : M.Valid n) {v} (hv : reduces M.basis v = true) : v ∈ span M.rows :=
  (h.span_iff v).1 (mem_of_reduces hv)

theorem Valid.rank_eq (h : M.Valid n) : rank M.rows = M.basis.length := by
  have same : (span (M.basis.map (·.vector))).Perm (span M.rows).eraseDups :=
    (List.perm_ext_iff_of_nodup (nodup_span h.echelon) (nodup_eraseDups _)).2
      (by simpa using h.span_iff)
  rw [rank, ← same.length_eq, length_span, Nat.log2_two_pow, List.length_map]

/-- `s` is the set of the checks that `v` fails. -/
def Syndrome (M : Matrix) (n v s : Nat) : Prop :=
  ∀ i, s.testBit i = (decide (i < M.height) && dot (M.row i) v n)

theorem Valid.column_eq (h : M.Valid n) {i j} (hj : j < n) :
    (M.column j).testBit i = (decide (i < M.height) && (M.row i).testBit j) := by
  have columns := h.columns
  simp at columns
  have := lt_of_testBit (j := i) (entry_lt M.columnTable M.height j)
  grind [column]

theorem Valid.syndrome_flip (h : M.Valid n) {v s j} (hs : M.Syndrome n v s) (hj : j < n) :
    M.Syndrome n (v ^^^ 2 ^ j) (s ^^^ M.column j) := by
  intro i
  simp [hs i, h.column_eq hj, dot_xor, dot_unit, hj, Bool.and_xor_distrib_left]

theorem Valid.syndrome_zero (h : M.Valid n) {v} :
    M.Syndrome n v 0 ↔ ∀ r ∈ M.rows, Orthogonal n r v := by
  rw [h.rows]
  simp [Syndrome, orthogonal_iff]

def annihilates (M : Matrix) (v : Nat) : Bool := Nat.beq (image M.column v M.width) 0

theorem Valid.orthogonal (h : M.Valid n) {v} (hv : M.annihilates v = true) :
    ∀ r ∈ M.rows, Orthogonal n r v := by
  rw [h.rows]
  intro r hr
  obtain ⟨i, hi, rfl⟩ := List.mem_map.1 hr
  have zero : image M.column v n = 0 := h.width ▸ Nat.eq_of_beq_eq_true hv
  have entries : ∀ j < n, (M.column j).testBit i = (M.row i).testBit j :=
    fun j hj => by simp [h.column_eq hj, List.mem_range.1 hi]
  rw [orthogonal_iff, ← testBit_image entries, zero, Nat.zero_testBit]

end Matrix

end Checker
