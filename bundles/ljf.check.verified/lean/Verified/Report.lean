import Verified.Format

/-! Words for the answers, and for a certificate that `check` does not accept. -/
namespace Verified

/-- Undoes the escapes of a name. -/
def plain (name : String) : String := ((name.drop 1).replace "%20" " ").replace "%25" "%"

def Problem.name (P : Problem) (p : Nat) : String := (P.predicates[p]?.map plain).getD s!"{p}"

def Problem.atom (P : Problem) (p : Nat) (row : Tuple) : String :=
  let cells := row.map fun
    | .int n => toString n
    | .symbol k => (P.names[k]?.map plain).getD s!"s{k}"
  if row.isEmpty then P.name p else s!"{P.name p}({", ".intercalate cells})"

/-- Whether an engine may give the literal a meaning that the specification does not. -/
def unsure (c : Certificate) (ρ : Assignment) : Literal → Bool
  | .test cmp l r => (cmp.apply (l.eval ρ) (r.eval ρ)).isNone
  | .aggregate f _ p args => ((c.relation p).exactly (pattern ρ args)).any fun rows =>
    !rows.isEmpty && (f.apply rows).all fun n => (f matches .sum _) && (Op.within.apply n (2 ^ 31)).isNone
  | _ => false

inductive Failure | rejected (why : String) | undecided (why : String)

def noValue (what : String) : Failure :=
  .undecided s!"{what} computes with what is no integer, or leaves its range"

def unsupported (P : Problem) (c : Certificate) : Option Failure :=
  let facts := Std.HashSet.ofArray P.facts
  (List.range c.relations.size).findSome? fun p => do
    let r := c.relation p
    let i ← (List.range r.rows.size).find? fun i =>
      0 < r.level i && !supported c facts P.rules p (r.rows.row i) (r.level i) (r.reason i)
    let row := r.rows.row i
    if let .rule number ρ := r.reason i then
      if P.rules[number]?.any (·.body.any (unsure c ρ)) then
        return noValue s!"the rule for {P.atom p row}"
    return .rejected s!"nothing supports {P.atom p row}"

/-- The checker does not follow such an equation until one side has a value. -/
def equatesVariables (rule : Rule) : Bool :=
  let results := rule.body.filterMap fun | .aggregate _ (.var k) .. => some k | _ => none
  rule.body.any fun
    | .test .eq (.term (.var j)) (.term (.var k)) => j ∉ results && k ∉ results
    | _ => false

def escaping (P : Problem) (c : Certificate) : Option Failure := do
  if let some (p, row) := P.facts.find? fun (p, row) => !(c.relation p).has row then
    return .rejected s!"the fact {P.atom p row} is missing"
  let (rule, number) ← P.rules.zipIdx.find? fun (rule, number) => !ruleClosed c P.lenient rule number
  let what := s!"a rule for {P.name rule.pred}"
  return if ruleClosed c .always rule number then noValue what
    else if !(c.relation rule.pred).whole && equatesVariables rule then
      .undecided s!"an equation between free variables is outside the verified fragment: {what}"
    else .rejected s!"{what} may give a row that is missing"

def failure (P : Problem) (c : Certificate) : Failure :=
  if !stratified P.program c then .rejected "the strata are wrong" else
  (unsupported P c <|> escaping P c).getD <| .rejected <|
    match P.goals.find? (!answered c ·) with
    | some goal => s!"the claim about {P.name goal.pred} is not shown"
    | none => "the certificate is wrong"

end Verified
