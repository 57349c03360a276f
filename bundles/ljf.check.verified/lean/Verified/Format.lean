import Verified.Draft
import Verified.Words

/-! Reads the format of `docs/verified.md`. A verdict rests on `Problem`, and not on `Draft`. -/
namespace Verified
open Std

def operation : String → Option Op
  | "add" => Op.add | "sub" => Op.sub | "mul" => Op.mul | "quot" => Op.quot | "rem" => Op.rem
  | "div" => Op.div | "mod" => Op.mod | "min" => Op.min | "max" => Op.max | "within" => Op.within
  | _ => none

def comparison : String → Option Comparison
  | "eq" => Comparison.eq | "ne" => Comparison.ne | "lt" => Comparison.lt | "le" => Comparison.le
  | _ => none

def claim : String → Option Claim
  | "some" => some .some | "none" => some .none | "all" => some .all | _ => none

/-- Expressions in postfix, the last one first. -/
def expressions (line : List Word) : Option (List Expr) :=
  line.foldlM (init := []) fun
    | stack, .term t => some (.term t :: stack)
    | right :: left :: stack, .name o => (operation o).map (.op · left right :: stack)
    | _, _ => none

def aggregate (f : Fold) : List Word → Option Literal
  | .term result :: p :: args =>
    return .aggregate f result (← p.asNumber) (← args.mapM (·.orBlank Word.asTerm))
  | _ => none

def literal : List Word → Option Literal
  | .name "atom" :: p :: args => return .atom (← p.asNumber) (← args.mapM Word.asTerm)
  | .name "not" :: p :: args => return .not (← p.asNumber) (← args.mapM (·.orBlank Word.asTerm))
  | .name "count" :: rest => aggregate .count rest
  | .name "sum" :: column :: rest => do aggregate (.sum (← column.asNumber)) rest
  | .name "min" :: column :: rest => do aggregate (.min (← column.asNumber)) rest
  | .name "max" :: column :: rest => do aggregate (.max (← column.asNumber)) rest
  | .name c :: rest => do
    let [right, left] ← expressions rest | none
    return .test (← comparison c) left right
  | _ => none

structure Problem where
  predicates : Array String := #[]
  names : Array String := #[]
  symbols : Array Value := #[]
  facts : Array (Nat × Tuple) := #[]
  rules : Array Rule := #[]
  goals : Array Goal := #[]
  lenient : Leniency := .never

def Problem.program (P : Problem) : Program := ⟨P.facts.toList, P.rules.toList⟩

def Problem.read (P : Problem) : List Word → Option Problem
  | [.name "predicate", .name name] => return { P with predicates := P.predicates.push name }
  | [.name "symbol", .name name] =>
    let symbol := Value.symbol P.symbols.size
    return { P with names := P.names.push name, symbols := P.symbols.push symbol }
  | [.name "lenient"] => return { P with lenient := .symbols }
  | .name "fact" :: p :: row => do
    let fact := (← p.asNumber, ← row.mapM Word.asValue)
    return { P with facts := P.facts.push fact }
  | .name "rule" :: p :: rest => do
    let head :: body := parts rest | none
    let rule := Rule.mk (← p.asNumber) (← head.mapM Word.asTerm) (← body.mapM literal)
    return { P with rules := P.rules.push rule }
  | .name "goal" :: .name c :: p :: args => do
    let goal := Goal.mk (← claim c) (← p.asNumber) (← args.mapM (·.orBlank Word.asValue))
    return { P with goals := P.goals.push goal }
  | _ => none

def Draft.read (P : Problem) (d : Draft) : List Word → Option Draft
  | .name "by" :: number :: level :: values => do
    let number ← number.asNumber
    let rule ← P.rules[number]?
    let values := (← values.mapM Word.asValue).toArray
    let row := rule.args.map (·.eval (values.getD · default))
    d.add rule.pred row ((← level.asNumber) + 2) (number + 1) values
  | .name "given" :: p :: row => do d.add (← p.asNumber) (← row.mapM Word.asValue) 1
  | .name "maybe" :: p :: row => do d.add (← p.asNumber) (← row.mapM Word.asValue) 0
  | .name "facts" :: chosen => do
    let chosen := HashSet.ofList (← chosen.mapM Word.asNumber)
    P.facts.foldlM (fun d (p, row) => if p ∈ chosen then d.add p row 1 else d) d
  | [.name "whole", p] => return d.change (← p.asNumber) ({ · with whole := true })
  | .name "call" :: p :: args => do
    let call ← args.mapM (·.orBlank Word.asValue)
    return d.change (← p.asNumber) fun part => { part with calls := part.calls.insert call }
  | [.name "stratum", p, n] => do
    let stratum ← n.asNumber
    return d.change (← p.asNumber) ({ · with stratum })
  | .name "index" :: p :: sets => do
    let indexes ← sets.mapM Word.asNumber
    return d.change (← p.asNumber) ({ · with indexes })
  | .name "plan" :: number :: columns :: order => do
    let key := (← number.asNumber, ← columns.asNumber)
    return { d with plans := d.plans.insert key (← order.mapM Word.asNumber) }
  | _ => none

/-- How far the file is read. Once the certificate has begun, the problem stays as it is. -/
inductive Stage | start | problem (P : Problem) | certificate (P : Problem) (d : Draft)
  | finished (P : Problem) (d : Draft)

def Stage.read : Stage → List Word → Option Stage
  | start, [.name "ljf-verified-1"] => problem {}
  | problem P, [.name "certificate"] => certificate P { parts := P.predicates.map fun _ => {} }
  | problem P, line => (P.read line).map problem
  | certificate P d, [.name "end"] => finished P d
  | certificate P d, line => (d.read P line).map (certificate P)
  | _, _ => none

def Stage.symbols : Stage → Array Value | problem P | certificate P _ => P.symbols | _ => #[]

/-- The stage after some lines, their number, and the bytes of the line that has begun. -/
structure Reader where
  stage : Stage := .start
  lines : Nat := 0
  rest : ByteArray := .empty

/-- Reads each whole line from a position on. An error is the number of a line that is wrong. -/
def readLines (bytes : ByteArray) (position : Nat) (stage : Stage) (lines : Nat) : Except Nat Reader :=
  let stop := max position (seek bytes '\n'.toUInt8 position bytes.size)
  if stop < bytes.size then
    let line := words bytes stage.symbols position stop
    match stage.read line with
    | some next => readLines bytes (stop + 1) next (lines + 1)
    | none => .error (lines + 1)
  else .ok ⟨stage, lines, bytes.extract position stop⟩
termination_by bytes.size - position

def Reader.feed : Reader → ByteArray → Except Nat Reader
  | ⟨stage, lines, rest⟩, more => readLines (rest ++ more) 0 stage lines

end Verified
