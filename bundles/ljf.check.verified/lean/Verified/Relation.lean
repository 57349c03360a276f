import Std.Data.HashSet
import Verified.Table

/-! What a certificate says of one predicate, and how that is searched. -/
namespace Verified
open Std

/-- Why a row is true: it is a fact, or the head of this instance, whose atoms have lower levels. -/
inductive Reason | fact | rule (index : Nat) (ρ : Assignment)

abbrev Pattern := List (Option Value)

/-- The columns that a pattern gives, as the bits of a number. -/
def columns : Pattern → Nat
  | [] => 0
  | given :: more => 2 * columns more + (if given.isSome then 1 else 0)

def given : Pattern → Tuple
  | [] => []
  | some v :: more => v :: given more
  | none :: more => given more

/-- The pattern with blanks in all but some columns. -/
def restrict (columns : Nat) : Pattern → Pattern
  | [] => []
  | v :: rest => (if columns % 2 = 1 then v else none) :: restrict (columns / 2) rest

theorem key_of_fits {q : Pattern} {t : Tuple} (h : fits q t) : key (columns q) t = given q := by
  induction q generalizing t with
  | nil => cases t <;> simp_all [fits, key, given]
  | cons v q ih =>
    cases t with
    | nil => simp [fits] at h
    | cons w t =>
      have half : (2 * columns q + 1) / 2 = columns q := by omega
      cases v <;> simp_all [fits, key, given, columns]

theorem fits_restrict {q : Pattern} {t : Tuple} (h : fits q t) (n : Nat) : fits (restrict n q) t := by
  induction q generalizing t n with
  | nil => exact h
  | cons v q ih =>
    cases t with
    | nil => simp [fits] at h
    | cons w t => simp only [fits, restrict, Bool.and_eq_true] at h ⊢; split <;> simp [h.1, ih h.2]

/--
The certificate says that each row with a level above 0 is true, and that every true tuple is a row
if the relation is `whole`, or if the tuple fits one of the `calls`.
-/
structure Relation where
  /-- In buckets by all columns. -/
  rows : Table := {}
  levels : Array Nat := #[]
  reason : Nat → Reason := fun _ => .fact
  whole : Bool := false
  calls : HashSet Pattern := {}
  /-- The columns that some call gives. -/
  shapes : List Nat := []
  /-- By the columns that they are keyed on. -/
  indexes : Array (Option Table) := #[]
  indexed : ∀ (n : Nat) (found : Table), indexes[n]? = some (some found) → found.Indexes rows n := by simp

namespace Relation

/-- The relation with an index for each of these sets of columns. -/
def withIndexes (r : Relation) (wanted : List Nat) : Relation :=
  { r with
    indexes := Array.ofFn (n := min 4096 (wanted.foldl max 0 + 1)) fun n =>
      if n.val ∈ wanted then r.rows.index n else none
    indexed := fun n found h => Table.index_indexes <| by simp [Array.getElem?_ofFn] at h; grind }

@[inline] def level (r : Relation) (i : Nat) : Nat := r.levels.getD i 0

/-- Whether a tuple is a row, with a level of some kind. -/
@[inline] def finds (r : Relation) (t : Tuple) (wanted : Nat → Bool) : Bool :=
  r.rows.any t fun i => r.rows.isRow i t && wanted (r.level i)

def has (r : @& Relation) (t : @& Tuple) : Bool := r.rows.any t (r.rows.isRow · t)

def proves (r : @& Relation) (t : @& Tuple) : Bool := r.finds t (0 < ·)

variable (r : Relation)

/-- The table in which to look for the values `k` of some columns. -/
@[inline] def table (columns : Nat) (k : Tuple) : Table :=
  if k.length = r.rows.arity then r.rows
  else match r.indexes[columns]? with
    | some (some found) => found
    | _ => r.rows.flat

/-- Whether each row that fits a pattern passes a test. -/
@[inline] def all (q : Pattern) (test : Tuple → Bool) : Bool :=
  let T := r.table (columns q) (given q)
  T.all (given q) fun i => let t := T.row i; !fits q t || test t

/-- The rows that fit a pattern, each once. -/
def matching (q : Pattern) : List Tuple :=
  let T := r.table (columns q) (given q)
  (HashSet.ofList (((T.near (given q)).map T.row).filter (fits q))).toList

/-- The same with blanks in all but some columns. -/
def projected (columns : Nat) (q : Pattern) : List Pattern :=
  (HashSet.ofList ((r.matching q).map fun t => restrict columns (t.map some))).toList

def covers (q : Pattern) : Bool := r.whole || r.shapes.any fun n => r.calls.contains (restrict n q)

/-- Whether the certificate says just which tuples that fit a pattern are true. -/
def settles (q : Pattern) : Bool := r.covers q && r.all q r.proves

/-- Whether it says that none is. -/
def excludes (q : Pattern) : Bool := r.covers q && r.all q fun _ => false

/-- All the true tuples that fit a pattern, if the certificate says which those are. -/
def exactly (q : Pattern) : Option (List Tuple) := if r.settles q then some (r.matching q) else none

def Covered (t : Tuple) : Prop := r.whole ∨ ∃ call ∈ r.calls, fits call t

/-- What the certificate says is so. -/
structure Right (R : Tuple → Prop) : Prop where
  sound : ∀ t, r.proves t → R t
  complete : ∀ t, r.Covered t → R t → r.has t

variable {r} {q : Pattern} {t : Tuple} {R : Tuple → Prop}

theorem row_of_finds {wanted} (h : r.finds t wanted) :
    ∃ i < r.rows.size, r.rows.row i = t ∧ wanted (r.level i) := by
  obtain ⟨i, near, found⟩ := Table.any_iff.1 h
  exact ⟨i, near.lt, by simpa [Table.isRow_iff] using found⟩

/-- A row is in the bucket of each pattern that it fits. -/
theorem near_of_has (row : r.has t) (h : fits q t) :
    ∃ i, (r.table (columns q) (given q)).Near (given q) i ∧ (r.table (columns q) (given q)).row i = t := by
  obtain ⟨i, near, found⟩ := Table.any_iff.1 row
  obtain rfl := Table.isRow_iff.1 found
  rw [← key_of_fits h]
  unfold table
  split
  next full => exact ⟨i, by rwa [(key_sublist ..).eq_of_length (full.trans length_slice.symm)], rfl⟩
  next =>
    split
    next found eq => exact r.indexed _ _ eq i near.lt
    next => exact ⟨i, Table.near_flat near.lt, rfl⟩

theorem mem_matching (row : r.has t) (h : fits q t) : t ∈ r.matching q := by
  simpa [matching, Table.mem_near, h] using near_of_has row h

theorem mem_projected (row : r.has t) (h : fits q t) (n) : ∃ part ∈ r.projected n q, fits part t := by
  have own : ∀ t : Tuple, fits (t.map some) t := fun t => by induction t <;> simp_all [fits]
  exact ⟨_, by simpa [projected] using ⟨t, mem_matching row h, rfl⟩, fits_restrict (own t) n⟩

theorem fits_of_mem (mem : t ∈ r.matching q) : fits q t := by
  simp [matching] at mem; exact mem.2

theorem all_iff {test} : r.all q test ↔ ∀ t ∈ r.matching q, test t := by
  simp [all, matching, Table.all_iff, Table.mem_near]; grind

theorem covered (covers : r.covers q) (h : fits q t) : r.Covered t := by
  simp only [Relation.covers, Bool.or_eq_true, List.any_eq_true] at covers
  exact covers.imp id fun ⟨n, _, call⟩ => ⟨_, call, fits_restrict h n⟩

theorem Right.all {test} (right : r.Right R) (h : r.covers q && r.all q test) (fit : fits q t)
    (holds : R t) : t ∈ r.matching q ∧ test t := by
  simp only [Bool.and_eq_true, all_iff] at h
  have mem := mem_matching (right.complete t (covered h.1 fit) holds) fit
  exact ⟨mem, h.2 t mem⟩

theorem Right.excludes (right : r.Right R) (h : r.excludes q) (t) (fit : fits q t) : ¬ R t :=
  fun holds => nomatch (right.all h fit holds).2

theorem Right.exactly {found} (right : r.Right R) (h : r.exactly q = some found) :
    found.Nodup ∧ ∀ t, t ∈ found ↔ fits q t ∧ R t := by
  simp only [Relation.exactly, Option.ite_none_right_eq_some, Option.some.injEq] at h
  obtain ⟨settles, rfl⟩ := h
  refine ⟨HashSet.distinct_toList.imp (by simp), fun t => ⟨fun mem => ?_, fun ⟨fit, holds⟩ => ?_⟩⟩
  · exact ⟨fits_of_mem mem, right.sound t (all_iff.1 (Bool.and_eq_true_iff.1 settles).2 t mem)⟩
  · exact (right.all settles fit holds).1

end Relation
end Verified
