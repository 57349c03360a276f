import Verified.Spec

/-! Rows in flat arrays. No proof depends on which bucket a key has, or on how a table is filled. -/
namespace Verified

@[specialize] def anyIn (f : Nat → Bool) (i stop : Nat) : Bool :=
  if i < stop then f i || anyIn f (i + 1) stop else false

theorem anyIn_iff {f i stop} : anyIn f i stop ↔ ∃ j, (i ≤ j ∧ j < stop) ∧ f j := by
  fun_induction anyIn f i stop <;> grind

@[inline] def allBelow (stop : Nat) (f : Nat → Bool) : Bool := !anyIn (!f ·) 0 stop

theorem allBelow_iff {f stop} : allBelow stop f ↔ ∀ j < stop, f j := by
  simp [allBelow, ← Bool.not_eq_true, anyIn_iff]

/-- So many cells from a position on. -/
def slice (cells : @& Array Value) (start : Nat) : Nat → Tuple
  | 0 => []
  | n + 1 => cells.getD start default :: slice cells (start + 1) n

def isSlice (cells : @& Array Value) (start : Nat) : Nat → @& Tuple → Bool
  | 0, [] => true
  | n + 1, v :: rest => cells.getD start default = v && isSlice cells (start + 1) n rest
  | _, _ => false

theorem isSlice_iff {cells start n t} : isSlice cells start n t ↔ slice cells start n = t := by
  induction n generalizing start t <;> cases t <;> simp_all [isSlice, slice]

theorem length_slice {cells start n} : (slice cells start n).length = n := by
  induction n generalizing start <;> simp_all [slice]

/-- The values in some columns, which are the bits of a number. -/
def key (columns : Nat) : Tuple → Tuple
  | [] => []
  | v :: rest => if columns % 2 = 1 then v :: key (columns / 2) rest else key (columns / 2) rest

theorem key_sublist (n : Nat) (t : Tuple) : (key n t).Sublist t := by
  fun_induction key n t <;> simp [*]

instance : Hashable Value := ⟨fun | .int n => hash n | .symbol k => hash k⟩

def mix (sum : UInt64) : @& Tuple → UInt64
  | [] => sum >>> 32
  | v :: rest => mix ((sum + hash v + 1) * 0x9E3779B97F4A7C15) rest

/-- Keys with the same first value have their buckets in one region, which a join keeps in the cache. -/
def region (count : Nat) (k : @& Tuple) : Nat := (hash (k.headD default) % count.toUInt64).toNat

structure Table where
  arity : Nat := 0
  size : Nat := 0
  /-- Row after row. -/
  cells : Array Value := #[]
  /-- The first bucket of each region. Without any, there is one bucket. -/
  regions : Array Nat := #[]
  /-- The first row of each bucket. -/
  starts : Array Nat := #[]

namespace Table

def row (T : @& Table) (i : Nat) : Tuple := slice T.cells (i * T.arity) T.arity

@[inline] def isRow (T : Table) (i : Nat) (t : Tuple) : Bool := isSlice T.cells (i * T.arity) T.arity t

def bucket (T : @& Table) (k : @& Tuple) : Nat :=
  if T.regions.isEmpty then 0 else
  let r := region (T.regions.size - 1) k
  let first := T.regions.getD r 0
  let width := T.regions.getD (r + 1) 0 - first
  if width = 0 then T.size else first + ((mix 0 k * width.toUInt64) >>> 32).toNat

/-- Row `i` is in the bucket of a key. -/
def Near (T : Table) (k : Tuple) (i : Nat) : Prop :=
  T.starts.getD (T.bucket k) 0 ≤ i ∧ i < min T.size (T.starts.getD (T.bucket k + 1) 0)
  deriving Decidable

@[inline] def any (T : Table) (k : Tuple) (f : Nat → Bool) : Bool :=
  let b := T.bucket k
  anyIn f (T.starts.getD b 0) (min T.size (T.starts.getD (b + 1) 0))

@[inline] def all (T : Table) (k : Tuple) (f : Nat → Bool) : Bool := !T.any k (!f ·)

def near (T : Table) (k : Tuple) : List Nat :=
  let first := T.starts.getD (T.bucket k) 0
  List.range' first (min T.size (T.starts.getD (T.bucket k + 1) 0) - first)

/-- The same rows in one bucket. -/
def flat (T : Table) : Table := { T with regions := #[], starts := #[0, T.size] }

variable {T : Table} {k t : Tuple} {i : Nat} {f : Nat → Bool}

theorem isRow_iff : T.isRow i t ↔ T.row i = t := isSlice_iff

theorem any_iff : T.any k f ↔ ∃ i, T.Near k i ∧ f i := anyIn_iff

theorem all_iff : T.all k f ↔ ∀ i, T.Near k i → f i := by
  simp [all, ← Bool.not_eq_true, any_iff]

theorem mem_near : i ∈ T.near k ↔ T.Near k i := by simp only [near, Near, List.mem_range'_1]; omega

theorem Near.lt (h : T.Near k i) : i < T.size := Nat.lt_of_lt_of_le h.2 (Nat.min_le_left ..)

theorem near_flat (h : i < T.size) : T.flat.Near k i := by simpa [Near, flat, bucket] using h

/-- For each number up to `count`, how many of the entries are below it. -/
def startsOf (count : Nat) (entries : Array Nat) : Array Nat :=
  let counts := entries.foldl (fun found e => found.modify (e + 1) (· + 1)) (.replicate (count + 1) 0)
  count.fold (fun i _ sums => sums.set! (i + 1) (sums[i]! + sums[i + 1]!)) counts

/-- The rows in buckets by some columns, and the new place of each. -/
def sorted (T : Table) (columns : Nat) : Table × Array Nat := Id.run do
  let count := min (T.size + 1) (2 ^ 17)
  let regions := startsOf count (.ofFn (n := T.size) fun i => region count (key columns (T.row i)))
  let regional := { T with regions }
  let mut places : Array Nat := .ofFn (n := T.size) fun i => regional.bucket (key columns (T.row i))
  let starts := startsOf T.size places
  let mut next := starts
  let mut cells := T.cells
  for i in [:T.size] do
    let place := next[places[i]!]!
    next := next.set! places[i]! (place + 1)
    places := places.set! i place
    for column in [:T.arity] do
      cells := cells.set! (place * T.arity + column) T.cells[i * T.arity + column]!
  return ({ regional with cells, starts }, places)

/-- `index` has each row of `T` in the bucket of its key. -/
def Indexes (index T : Table) (columns : Nat) : Prop :=
  ∀ i < T.size, ∃ j, index.Near (key columns (T.row i)) j ∧ index.row j = T.row i

/-- Sorts the rows, and checks the outcome. -/
def index (T : Table) (columns : Nat) : Option Table :=
  let (index, places) := T.sorted columns
  let placed i := let t := T.row i; index.Near (key columns t) places[i]! && index.isRow places[i]! t
  if allBelow T.size placed then some index else none

theorem index_indexes {columns found} (h : T.index columns = some found) : found.Indexes T columns := by
  simp only [index, Option.ite_none_right_eq_some, allBelow_iff, Bool.and_eq_true, decide_eq_true_eq,
    isRow_iff, Option.some.injEq] at h
  exact fun i small => ⟨_, h.2 ▸ h.1 i small⟩

end Table
end Verified
