import Checker.Matrix

/-!
# The cluster search

`X` holds the checks and `Z` the stabilizers. A *target* is a lightest logical, if its weight is at
most the limit. The search grows a set of columns, the *word*, and shows that no target holds it.
-/

namespace Checker

structure Problem where
  X : Matrix
  Z : Matrix
  n : Nat
  limit : Nat

/-- A word, the checks that it fails, the columns that may be added, and how many of them. -/
structure Node where
  room : Nat
  word : Nat
  unmet : Nat
  free : Nat
  deriving DecidableEq

namespace Problem

variable (P : Problem)

def Valid : Prop := P.X.Valid P.n ∧ P.Z.Valid P.n

def Logical (v : Nat) : Prop := IsLogical P.n P.X.rows P.Z.rows v

def Target (t : Nat) : Prop :=
  P.Logical t ∧ weight P.n t ≤ P.limit ∧ ∀ v, P.Logical v → weight P.n t ≤ weight P.n v

/-- The vector `rest` completes the word to a target. -/
structure Completes (room word unmet free rest : Nat) : Prop where
  target : P.Target (word ^^^ rest)
  lighter : weight P.n rest < weight P.n (word ^^^ rest)
  short : rest < 2 ^ P.n
  fits : weight P.n rest ≤ room
  inside : Inside rest free
  syndrome : P.X.Syndrome P.n rest unmet

def Refuted (nodes : List Node) : Prop :=
  ∀ node ∈ nodes, ∀ rest, ¬P.Completes node.room node.word node.unmet node.free rest

/-- Collect unmet checks that share no free column. Each needs a column of its own. So if they are
more than there is room for, no column stays free, and if they are as many, only theirs do.
`todo` holds the checks yet to be tried, and `unused` the free columns of no collected check. -/
def narrow (X : Matrix) (unmet free : Nat) : (fuel todo room unused : Nat) → Nat
  | 0, _, _, _ => free
  | fuel + 1, todo, room, unused =>
    cond (Nat.beq todo 0) (cond (Nat.beq room 0) (Nat.xor free unused) free) <|
      let check := X.lowest todo
      let options := Nat.land (X.row check) free
      let later := Nat.land todo (Nat.sub todo 1)
      cond (Nat.beq (Nat.land options unused) options && bit unmet check)
        (cond (Nat.beq room 0) 0
          (narrow X unmet free fuel later (Nat.sub room 1) (Nat.xor unused options)))
        (narrow X unmet free fuel later room unused)

/-- Add each option to the word in turn. After its turn, an option is no longer free. -/
def branch (X : Matrix) (refute : Nat → Nat → Nat → Bool) (word unmet : Nat) :
    (fuel options free : Nat) → Bool
  | 0, options, _ => Nat.beq options 0
  | fuel + 1, options, free =>
    cond (Nat.beq options 0) true <|
      let j := X.lowest options
      let one := Nat.pow 2 j
      let others := Nat.xor free one
      cond (refute (Nat.xor word one) (Nat.xor unmet (X.column j)) others)
        (branch X refute word unmet fuel (Nat.xor options one) others) false

/-- Refute a word, given a way to refute the words with one more column. A word that fails no
check must be a stabilizer: the rest of a target would then be a lighter logical. -/
def step (refute : Nat → Nat → Nat → Bool) (room word unmet free : Nat) : Bool :=
  cond (Nat.beq unmet 0) (reduces P.Z.basis word) <|
    let narrowed := narrow P.X unmet free (Nat.succ P.X.height) unmet room free
    cond (Nat.beq narrowed 0) true <|
      let check := P.X.lowest unmet
      bit unmet check &&
        branch P.X refute word unmet P.n (Nat.land (P.X.row check) narrowed) narrowed

def search : (room word unmet free : Nat) → Bool
  | 0 => fun word unmet _ => cond (Nat.beq unmet 0) (reduces P.Z.basis word) true
  | room + 1 => P.step (search room) (room + 1)

variable {P} {room word unmet free rest : Nat}

theorem Completes.meets (c : P.Completes room word unmet free rest) {i}
    (h : unmet.testBit i = true) :
    ∃ j < P.n, (P.X.row i).testBit j = true ∧ rest.testBit j = true :=
  shared_of_dot (by have := c.syndrome i; simp_all)

theorem Completes.narrow (c : P.Completes room word unmet free rest) (fuel todo left unused)
    (h : weight P.n (rest &&& unused) ≤ left) :
    Inside rest (narrow P.X unmet free fuel todo left unused) := by
  induction fuel generalizing todo left unused with
  | zero => exact c.inside
  | succ fuel ih =>
    simp only [Problem.narrow, Bool.cond_eq_ite, Bool.and_eq_true, Nat.beq_eq,
      xor_eq, land_eq, bit_eq]
    split
    · split
      · intro j hj
        have := weight_pos (v := rest &&& unused) (lt_of_testBit c.short hj)
        have := c.inside j hj
        simp_all
      · exact c.inside
    · split
      next fresh =>
        obtain ⟨j, hj, inRow, inRest⟩ := c.meets fresh.2
        have within := fun i => congrArg (·.testBit i) fresh.1
        simp only [Nat.testBit_and] at within
        have isFree := c.inside j inRest
        have fewer : weight P.n (rest &&& (unused ^^^ (P.X.row (P.X.lowest todo) &&& free)))
            < weight P.n (rest &&& unused) := by
          refine weight_lt (fun i => ?_) hj ?_ ?_ <;>
            simp only [Nat.testBit_and, Nat.testBit_xor] <;> grind
        split
        · omega
        · exact ih _ _ _ (by simp only [Nat.sub_eq]; omega)
      next => exact ih _ _ _ h

theorem Completes.extend (valid : P.Valid) (c : P.Completes (room + 1) word unmet free rest) {j}
    (h : rest.testBit j = true) :
    P.Completes room (word ^^^ 2 ^ j) (unmet ^^^ P.X.column j) (free ^^^ 2 ^ j)
      (rest ^^^ 2 ^ j) := by
  have hj := lt_of_testBit c.short h
  have fewer := weight_remove hj h
  have same : word ^^^ 2 ^ j ^^^ (rest ^^^ 2 ^ j) = word ^^^ rest := by
    rw [Nat.xor_assoc, Nat.xor_comm rest, xor_cancel]
  exact {
    target := same ▸ c.target
    lighter := same ▸ Nat.lt_trans fewer c.lighter
    short := Nat.xor_lt_two_pow c.short (Nat.pow_lt_pow_right (by decide) hj)
    fits := by have := c.fits; omega
    inside := fun i => by have := c.inside i; simp [Nat.testBit_two_pow]; grind
    syndrome := valid.1.syndrome_flip c.syndrome hj }

variable (P) in
def Sound (refute : Nat → Nat → Nat → Bool) (room : Nat) : Prop :=
  ∀ word unmet free rest, refute word unmet free = true → ¬P.Completes room word unmet free rest

theorem branch_sound (valid : P.Valid) {refute} (sound : P.Sound refute room) {fuel options i}
    (c : P.Completes (room + 1) word unmet free rest) (inRest : rest.testBit i = true)
    (isOption : options.testBit i = true) :
    branch P.X refute word unmet fuel options free ≠ true := by
  induction fuel generalizing options free with
  | zero => intro h; simp_all [branch]
  | succ fuel ih =>
    have some : options ≠ 0 := by rintro rfl; simp at isOption
    intro h
    simp [branch, Bool.cond_eq_ite, some] at h
    generalize P.X.lowest options = j at h
    cases hj : rest.testBit j
    · refine ih { c with inside := fun l => ?_ } ?_ h.2
      · have := c.inside l
        simp [Nat.testBit_two_pow]; grind
      · simp [Nat.testBit_two_pow]; grind
    · exact sound _ _ _ _ h.1 (c.extend valid hj)

theorem closed_sound (valid : P.Valid) (h : reduces P.Z.basis word = true) :
    ¬P.Completes room word 0 free rest := by
  intro c
  have logical : P.Logical rest := ⟨c.short, valid.1.syndrome_zero.1 c.syndrome,
    fun trivial => c.target.1.2.2 (xor_mem_span (valid.2.mem_span h) trivial)⟩
  exact Nat.not_le.2 c.lighter (c.target.2.2 rest logical)

theorem step_sound (valid : P.Valid) {refute} (sound : P.Sound refute room) :
    P.Sound (P.step refute (room + 1)) (room + 1) := by
  intro word unmet free rest h c
  simp only [step, Bool.cond_eq_ite, Nat.beq_eq, bit_eq, land_eq] at h
  split at h
  next closed => exact closed_sound valid h (closed ▸ c)
  next isOpen =>
    have inside := c.narrow P.X.height.succ unmet (room + 1) free
      (Nat.le_trans (weight_le _ fun j => by simp +contextual) c.fits)
    split at h
    next empty =>
      obtain ⟨i, hi⟩ := Nat.exists_testBit_of_ne_zero isOpen
      obtain ⟨j, _, _, inRest⟩ := c.meets hi
      simpa [empty] using inside j inRest
    next =>
      rw [Bool.and_eq_true] at h
      obtain ⟨j, _, inRow, inRest⟩ := c.meets h.1
      exact branch_sound valid sound { c with inside } inRest
        (by rw [Nat.testBit_and, inRow, inside j inRest]; rfl) h.2

theorem search_sound (valid : P.Valid) : ∀ room, P.Sound (P.search room) room
  | room + 1 => step_sound valid (search_sound valid room)
  | 0 => by
    intro word unmet free rest h c
    by_cases closed : unmet = 0
    · subst closed
      exact closed_sound valid h c
    · obtain ⟨i, hi⟩ := Nat.exists_testBit_of_ne_zero closed
      obtain ⟨j, hj, _, inRest⟩ := c.meets hi
      exact Nat.not_le.2 (weight_pos hj inRest) c.fits

/-! A long search is split into many theorems, so that the kernel can free its memory. -/

theorem Refuted.bySearch (valid : P.Valid) (nodes : List Node)
    (h : nodes.all (fun node => P.search node.room node.word node.unmet node.free) = true) :
    P.Refuted nodes :=
  fun node mem rest => search_sound valid _ _ _ _ rest (List.all_eq_true.1 h node mem)

theorem Refuted.append {first second} (h₁ : P.Refuted first) (h₂ : P.Refuted second) :
    P.Refuted (first ++ second) :=
  fun node mem => (List.mem_append.1 mem).elim (h₁ node) (h₂ node)

theorem Refuted.byStep (valid : P.Valid) {children} (known : P.Refuted children) (node : Node)
    (h : (0 < node.room && P.step (fun word unmet free =>
      children.contains ⟨node.room - 1, word, unmet, free⟩)
      node.room node.word node.unmet node.free) = true) : P.Refuted [node] := by
  obtain ⟨_ | room, word, unmet, free⟩ := node
  · simp at h
  · rw [Bool.and_eq_true] at h
    intro node mem rest
    rw [List.mem_singleton.1 mem]
    exact step_sound valid (fun _ _ _ rest mem => known _ (List.contains_iff_mem.1 mem) rest)
      _ _ _ rest h.2

end Problem

end Checker
