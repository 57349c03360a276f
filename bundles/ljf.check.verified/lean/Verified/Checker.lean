import Verified.Relation

/-! The checker. `Soundness` proves it right, and `Main` runs it. -/
namespace Verified
open Std

structure Certificate where
  /-- By predicate. -/
  relations : Array Relation
  stratum : Nat → Nat
  /-- For a rule and the columns of a call, the positions of the literals to go through. -/
  plan : Nat → Nat → List Nat

def nothing : Relation := {}

def Certificate.relation (c : Certificate) (p : Nat) : Relation := c.relations.getD p nothing

/-- The variables that have a value so far. -/
inductive Bindings | none | bind (k : Nat) (v : Value) (rest : Bindings)

def Bindings.has (k : Nat) : @& Bindings → Bool
  | .none => false
  | .bind j _ rest => j = k || rest.has k

def Bindings.total : @& Bindings → Assignment
  | .none, _ => default
  | .bind j v rest, k => if j = k then v else rest.total k

@[inline] def Bindings.find (b : Bindings) (k : Nat) : Option Value :=
  if b.has k then some (b.total k) else Option.none

@[inline] def Term.find (b : Bindings) : Term → Option Value
  | var k => b.find k
  | value v => some v

def Expr.ready (b : Bindings) : Expr → Bool
  | term t => (t.find b).isSome
  | op _ l r => l.ready b && r.ready b

def Expr.hasSymbol (ρ : Assignment) : Expr → Bool
  | term t => (t.eval ρ matches .symbol _)
  | op _ l r => l.hasSymbol ρ || r.hasSymbol ρ

def Expr.isSameVariable : Expr → Expr → Bool
  | term (.var j), term (.var k) => j = k
  | _, _ => false

def ready (b : Bindings) (args : List (Option Term)) : Bool := args.all (·.all (·.find b |>.isSome))

/-- The bindings under which a term has a value, if there are any. -/
@[inline] def Term.unify (b : Bindings) (v : Value) : Term → Option Bindings
  | var k => match b.find k with
    | some w => if w = v then some b else none
    | none => some (.bind k v b)
  | value w => if w = v then some b else none

def unifyRow (cells : @& Array Value) (start : Nat) (b : Bindings) : @& List Term → Option Bindings
  | [] => some b
  | t :: ts => match t.unify b (cells.getD start default) with
    | some next => unifyRow cells (start + 1) next ts
    | none => none

def unifyCall (b : Bindings) : List Term → Pattern → Option Bindings
  | t :: ts, some v :: vs => (t.unify b v).bind (unifyCall · ts vs)
  | _ :: ts, none :: vs => unifyCall b ts vs
  | _, _ => some b

def call (b : Bindings) : List Term → Pattern
  | [] => []
  | t :: ts => t.find b :: call b ts

/-- `given (call b args)`, without making the pattern. -/
def known (b : @& Bindings) : @& List Term → Tuple
  | [] => []
  | t :: ts => match t.find b with | some v => v :: known b ts | none => known b ts

/-- The same for `columns`. -/
def knownColumns (b : @& Bindings) : @& List Term → Nat
  | [] => 0
  | t :: ts => 2 * knownColumns b ts + (if (t.find b).isSome then 1 else 0)

/--
Whether an expression with no value lets an instance be passed over. In the specification it always
does. But an engine may stop there, or wrap around, and then its result is another.
-/
inductive Leniency | never | symbols | always

def Leniency.allows (hasSymbol : Bool) : Leniency → Bool
  | never => false | symbols => hasSymbol | always => true

def assign (b : Bindings) (target source : Expr) : Option Bindings :=
  match target, source.ready b, source.eval b.total with
  | .term t, true, some v => t.unify b v
  | _, _, _ => some b

/-- The bindings after a literal that is no atom, or none if it is sure to be false. -/
def step (c : Certificate) (lenient : Leniency) (b : Bindings) : Literal → Option Bindings
  | .atom .. => some b
  | .test cmp l r =>
    if l.ready b && r.ready b then
      match cmp.apply (l.eval b.total) (r.eval b.total) with
      | some holds => if holds then some b else none
      | none => if lenient.allows (l.hasSymbol b.total || r.hasSymbol b.total) then none else some b
    else match cmp with
      | .eq =>
        if r.ready b && (r.eval b.total).isNone && lenient.allows (r.hasSymbol b.total) then none
        else (assign b l r).bind (assign · r l)
      | .ne => if l.isSameVariable r then none else some b
      | _ => some b
  | .not p args =>
    let r := c.relation p
    if ready b args && !r.all (pattern b.total args) (!r.proves ·) then none else some b
  | .aggregate f result p args =>
    match if ready b args then (c.relation p).exactly (pattern b.total args) else none with
    | none => some b
    | some rows => match f.apply rows with
      | some n => result.unify b (.int n)
      | none => if rows.isEmpty || lenient.allows false then none else some b

deriving instance BEq for Term

def Expr.terms : Expr → List Term | term t => [t] | op _ l r => l.terms ++ r.terms

def Literal.terms : Literal → List Term
  | atom _ args => args
  | test _ l r => l.terms ++ r.terms
  | not _ args => args.reduceOption
  | aggregate _ result _ args => result :: args.reduceOption

/-- The columns of an atom that matter, if an aggregate follows and so makes repeats costly. -/
def mattering (head args : @& List Term) (rest : @& List Literal) : Option Nat :=
  if rest.any (· matches .aggregate ..) then
    let all := head ++ args ++ rest.flatMap (·.terms)
    some (columns (args.map fun t => if all.count t > 1 then some default else none))
  else none

/-- Whether the head is a row for all values of the other variables that the literals may allow. -/
def closed (c : Certificate) (lenient : Leniency) (own : Relation) (head : List Term) :
    List Literal → Bindings → Bool
  | [], b => let t := known b head; t.length = head.length && own.has t
  | .atom p args :: rest, b =>
    let r := c.relation p
    if r.whole || r.covers (call b args) then
      let k := known b args
      if k.length = args.length then !r.has k || closed c lenient own head rest b
      else match mattering head args rest with
        | some n =>
          (r.projected n (call b args)).all fun q => (unifyCall b args q).all (closed c lenient own head rest)
        | none =>
          let T := r.table (knownColumns b args) k
          T.all k fun i => (unifyRow T.cells (i * T.arity) b args).all (closed c lenient own head rest)
    else closed c lenient own head rest b
  | l :: rest, b => (step c lenient b l).all (closed c lenient own head rest)

/-- No instance of a rule gives a tuple that the certificate excludes. -/
def ruleClosed (c : Certificate) (lenient : Leniency) (r : Rule) (number : Nat) : Bool :=
  let own := c.relation r.pred
  let run columns := closed c lenient own r.args ((c.plan number columns).filterMap (r.body[·]?))
  if own.whole then run 0 .none
  else own.calls.toList.all fun q => (unifyCall .none r.args q).all (run (columns q))

/-- A literal holds of an instance, by rows below a level. -/
def holds (c : Certificate) (level : Nat) (ρ : Assignment) : Literal → Bool
  | .atom p args => (c.relation p).finds (args.map (·.eval ρ)) fun own => 0 < own && own < level
  | .test cmp l r => cmp.apply (l.eval ρ) (r.eval ρ) = some true
  | .not p args => (c.relation p).excludes (pattern ρ args)
  | .aggregate f result p args =>
    ((c.relation p).exactly (pattern ρ args)).any fun rows =>
      (f.apply rows).any fun n => result.eval ρ = .int n

def supported (c : Certificate) (facts : HashSet (Nat × Tuple)) (rules : Array Rule)
    (p : Nat) (t : Tuple) (level : Nat) : Reason → Bool
  | .fact => facts.contains (p, t)
  | .rule number ρ => rules[number]?.any fun r =>
    r.pred = p && r.args.map (·.eval ρ) = t && r.body.all (holds c level ρ)

def stratified (P : Program) (c : Certificate) : Bool :=
  P.rules.all fun r => r.body.all (·.below c.stratum r.pred)

def allSupported (P : Program) (c : Certificate) : Bool :=
  let facts := HashSet.ofList P.facts
  let rules := P.rules.toArray
  allBelow c.relations.size fun p =>
    let r := c.relation p
    allBelow r.rows.size fun i =>
      r.level i = 0 || supported c facts rules p (r.rows.row i) (r.level i) (r.reason i)

def allClosed (P : Program) (c : Certificate) (lenient : Leniency) : Bool :=
  P.facts.all (fun fact => (c.relation fact.1).has fact.2)
    && P.rules.zipIdx.all fun rule => ruleClosed c lenient rule.1 rule.2

/-- The rows that the certificate claims for a goal. -/
def answers (c : Certificate) (g : Goal) : List Tuple :=
  ((c.relation g.pred).matching g.args).filter (c.relation g.pred).proves

def answered (c : Certificate) (g : Goal) : Bool :=
  match g.claim with
  | .some => !(c.relation g.pred).all g.args (!(c.relation g.pred).proves ·)
  | .none => (c.relation g.pred).excludes g.args
  | .all => (c.relation g.pred).settles g.args

def check (P : Program) (goals : List Goal) (c : Certificate) (lenient : Leniency) : Bool :=
  stratified P c && goals.all (answered c) && allSupported P c && allClosed P c lenient

end Verified
