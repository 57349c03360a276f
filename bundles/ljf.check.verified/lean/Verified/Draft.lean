import Std.Data.HashMap
import Verified.Checker

/-! A certificate, while it is read. `check` is sound whatever this makes of it. -/
namespace Verified
open Std

/-- One relation. `levels`, `rules` and `offsets` have an entry for each row. -/
structure Part where
  stratum : Nat := 0
  whole : Bool := false
  rows : Table := {}
  /-- 0 for a row that may be false, 1 for a fact, and otherwise 2 more than the file says. -/
  levels : Array Nat := #[]
  /-- One more than the number of the rule, or 0. -/
  rules : Array Nat := #[]
  /-- Where the values of the rule's variables begin in `values`. -/
  offsets : Array Nat := #[]
  values : Array Value := #[]
  calls : HashSet Pattern := {}
  indexes : List Nat := []

def Part.add (part : Part) (row : Tuple) (level rule : Nat) (values : Array Value) : Part :=
  { part with
    rows := { arity := row.length, size := part.rows.size + 1, cells := part.rows.cells.appendList row }
    levels := part.levels.push level
    rules := part.rules.push rule
    offsets := part.offsets.push part.values.size
    values := part.values ++ values }

def Part.relation (part : Part) : Relation :=
  let { rules, offsets, values, whole, calls, .. } := part
  let (rows, places) := part.rows.sorted (2 ^ part.rows.arity - 1)
  let origins := rows.size.fold (fun i _ found => found.set! places[i]! i) places
  let reason i := match rules[origins[i]!]! with
    | 0 => .fact
    | rule + 1 => let start := offsets[origins[i]!]!; .rule rule fun k => values.getD (start + k) default
  let shapes := (calls.toList.map columns).foldl (·.insert ·) []
  Relation.withIndexes { rows, levels := origins.map (part.levels[·]!), reason, whole, calls, shapes }
    part.indexes

structure Draft where
  parts : Array Part
  plans : HashMap (Nat × Nat) (List Nat) := {}

def Draft.change (d : Draft) (p : Nat) (f : Part → Part) : Draft := { d with parts := d.parts.modify p f }

/-- Adds a row, if it is as long as the earlier ones. -/
def Draft.add (d : Draft) (p : Nat) (row : Tuple) (level : Nat) (rule := 0)
    (values : Array Value := #[]) : Option Draft :=
  if d.parts[p]?.all fun part => part.rows.size = 0 || part.rows.arity = row.length then
    d.change p (·.add row level rule values)
  else none

def Draft.certificate (d : Draft) : Certificate :=
  let strata := d.parts.map (·.stratum)
  let plans := d.plans
  { relations := d.parts.map (·.relation)
    stratum := (strata.getD · 0)
    plan := fun rule columns => plans.getD (rule, columns) [] }

end Verified
