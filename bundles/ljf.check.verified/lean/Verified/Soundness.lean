import Verified.Checker
import Verified.Model

/-! If `check` accepts, the program has one model, and each goal holds of it. -/
namespace Verified
open Std

theorem Fold.apply_perm (f : Fold) {a b : List Tuple} (h : a.Perm b) : f.apply a = f.apply b := by
  have column : ∀ {α} c (g : List Int → Option α), (∀ x y, x.Perm y → g x = g y) →
      (integers c a).bind g = (integers c b).bind g := by
    intro α c g same
    simp only [integers, h.all_eq]
    split <;> simp [same _ _ (h.filterMap _)]
  cases f with
  | count => simp [Fold.apply, h.length_eq]
  | sum c =>
    simp only [Fold.apply, Option.map_eq_bind]
    refine column c _ fun x y p => congrArg some ?_
    induction p <;> simp_all <;> omega
  | min c => exact column c _ fun x y p => Option.ext fun n => by simp [List.min?_eq_some_iff, p.mem_iff]
  | max c => exact column c _ fun x y p => Option.ext fun n => by simp [List.max?_eq_some_iff, p.mem_iff]

/-- An assignment has the values of some bindings. -/
def Extends (ρ : Assignment) (b : Bindings) : Prop := ∀ k v, b.find k = some v → ρ k = v

theorem known_eq (b : Bindings) (args : List Term) :
    known b args = given (call b args) ∧ knownColumns b args = columns (call b args) := by
  induction args with
  | nil => exact ⟨rfl, rfl⟩
  | cons t ts ih => cases found : t.find b <;> simp [known, knownColumns, call, given, columns, *]

/-- A step has kept bindings that the assignment has too. -/
def Keeps (ρ : Assignment) (next : Option Bindings) : Prop := ∃ b, next = some b ∧ Extends ρ b

section Bindings
variable {ρ : Assignment} {b : Bindings} (h : Extends ρ b)
include h

theorem Extends.keeps : Keeps ρ (some b) := ⟨b, rfl, h⟩

theorem Extends.find {t : Term} {v} (found : t.find b = some v) : t.eval ρ = v := by
  cases t with
  | var k => exact h k v found
  | value w => simpa [Term.find, Term.eval] using found

theorem Extends.term {t : Term} (found : (t.find b).isSome) : t.eval b.total = t.eval ρ := by
  obtain ⟨v, found⟩ := Option.isSome_iff_exists.1 found
  rw [h.find found]
  cases t <;> simp_all [Term.find, Term.eval, Bindings.find]

theorem Extends.expr {e : Expr} (ready : e.ready b) : e.eval b.total = e.eval ρ := by
  induction e with
  | term t => simp [Expr.eval, h.term ready]
  | op o l r ihl ihr => simp_all [Expr.ready, Expr.eval]

theorem Extends.pattern {args} (all : ready b args) : pattern b.total args = pattern ρ args := by
  refine List.map_congr_left fun arg mem => ?_
  have one := List.all_eq_true.1 all arg mem
  cases arg with
  | none => rfl
  | some t => exact congrArg some (h.term one)

theorem Extends.unify (t : Term) : Keeps ρ (t.unify b (t.eval ρ)) := by
  cases t with
  | value w => simpa [Term.unify, Term.eval] using h.keeps
  | var k =>
    simp only [Term.unify, Term.eval]
    split
    next w found => simpa [h k w found] using h.keeps
    next =>
      refine ⟨_, rfl, fun j v found => ?_⟩
      have old := h j v
      simp only [Bindings.find, Bindings.has, Bindings.total] at found old
      grind

theorem Extends.unifyRow {args : List Term} {cells start n}
    (row : slice cells start n = args.map (·.eval ρ)) : Keeps ρ (unifyRow cells start b args) := by
  induction args generalizing b start n with
  | nil => exact h.keeps
  | cons t ts ih =>
    obtain ⟨next, eq, more⟩ := h.unify t
    cases n with
    | zero => cases row
    | succ n =>
      obtain ⟨first, rest⟩ := List.cons.inj row
      simpa only [Verified.unifyRow, first, eq] using ih more rest

theorem Extends.unifyCall {args : List Term} {q} (fit : fits q (args.map (·.eval ρ))) :
    Keeps ρ (unifyCall b args q) := by
  induction args generalizing b q with
  | nil => simpa [Verified.unifyCall] using h.keeps
  | cons t ts ih =>
    match q with
    | [] => simp [fits] at fit
    | none :: q => exact ih h (by simpa [fits] using fit)
    | some v :: q =>
      simp [fits] at fit
      obtain ⟨next, eq, more⟩ := h.unify t
      simpa [Verified.unifyCall, fit.1, eq] using ih more fit.2

theorem Extends.call (args : List Term) : fits (call b args) (args.map (·.eval ρ)) := by
  induction args with
  | nil => rfl
  | cons t ts ih =>
    cases found : t.find b with
    | none => simp [Verified.call, fits, found, ih]
    | some v => simp [Verified.call, fits, found, ih, h.find found]

theorem Extends.known {args : List Term} (full : (known b args).length = args.length) :
    known b args = args.map (·.eval ρ) := by
  rw [(known_eq ..).1, ← key_of_fits (h.call args)] at full ⊢
  exact (key_sublist ..).eq_of_length (by simpa using full)

theorem Extends.assign {l r : Expr} (same : l.eval ρ = r.eval ρ) : Keeps ρ (assign b l r) := by
  unfold Verified.assign
  split
  next t v ready value =>
    rw [h.expr ready, ← same] at value
    exact Option.some.inj value ▸ h.unify t
  next => exact h.keeps

end Bindings

/-- The certificate is right about each predicate that a literal negates or aggregates. -/
def Literal.Settled (c : Certificate) (M : Model) : Literal → Prop
  | not p _ | aggregate _ _ p _ => (c.relation p).Right (M p)
  | _ => True

section Literals
variable {c : Certificate} {M : Model} {ρ : Assignment} {b : Bindings} {lenient : Leniency}

theorem step_keeps {l : Literal} (h : Extends ρ b) (holds : l.Holds M ρ) (settled : l.Settled c M) :
    Keeps ρ (step c lenient b l) := by
  cases l with
  | atom => exact h.keeps
  | test cmp l r =>
    simp only [Literal.Holds] at holds
    simp only [step]
    split
    next ready =>
      simp only [Bool.and_eq_true] at ready
      simpa [h.expr ready.1, h.expr ready.2, holds] using h.keeps
    next =>
      cases cmp with
      | eq =>
        have same : l.eval ρ = r.eval ρ ∧ (r.eval ρ).isSome := by
          cases hl : l.eval ρ <;> cases hr : r.eval ρ <;> simp_all [Comparison.apply]
        obtain ⟨next, eq, more⟩ := h.assign same.1
        simp only
        split
        next stuck =>
          simp only [Bool.and_eq_true] at stuck
          rw [h.expr stuck.1.1] at stuck
          cases hr : r.eval ρ <;> simp [hr] at stuck same
        next => simpa [eq] using more.assign same.1.symm
      | ne =>
        have different : l.isSameVariable r = false := by
          unfold Expr.isSameVariable
          split <;> simp_all [Comparison.apply, Expr.eval, Term.eval] <;> grind
        simpa [different] using h.keeps
      | _ => exact h.keeps
  | not p args =>
    simp only [step]
    split
    next found =>
      simp [← Bool.not_eq_true, Relation.all_iff] at found
      obtain ⟨ready, t, mem, proved⟩ := found
      exact absurd (settled.sound t proved) (holds t (h.pattern ready ▸ Relation.fits_of_mem mem))
    next => exact h.keeps
  | aggregate f result p args =>
    obtain ⟨rows, n, distinct, members, value, equal⟩ := holds
    simp only [step]
    split
    next => exact h.keeps
    next found eq =>
      simp only [Option.ite_none_right_eq_some] at eq
      obtain ⟨unique, same⟩ := settled.exactly (h.pattern eq.1 ▸ eq.2)
      have perm : found.Perm rows :=
        (List.perm_ext_iff_of_nodup unique distinct).2 fun t => by rw [same, members]
      simpa [f.apply_perm perm, value, equal] using h.unify result

theorem closed_sound {own : Relation} {head : List Term} {body : List Literal}
    (sides : ∀ l ∈ body, l.Holds M ρ ∧ l.Settled c M)
    (atoms : ∀ p args, .atom p args ∈ body →
      (c.relation p).Covered (args.map (·.eval ρ)) → (c.relation p).has (args.map (·.eval ρ)))
    (h : Extends ρ b) (ok : closed c lenient own head body b) : own.has (head.map (·.eval ρ)) := by
  induction body generalizing b with
  | nil =>
    simp only [closed, Bool.and_eq_true, decide_eq_true_eq] at ok
    exact h.known ok.1 ▸ ok.2
  | cons l rest ih =>
    have later {b} := @ih b (fun l mem => sides l (.tail _ mem)) fun p a mem => atoms p a (.tail _ mem)
    obtain ⟨next, eq, more⟩ :=
      step_keeps (lenient := lenient) h (sides l (.head _)).1 (sides l (.head _)).2
    cases l with
    | atom p args =>
      simp only [closed] at ok
      split at ok
      next covers =>
        have covers : (c.relation p).covers (call b args) := by simpa [Relation.covers] using covers
        have row := atoms p args (.head _) (Relation.covered covers (h.call args))
        split at ok
        next full => exact later h (by simpa [h.known full, row] using ok)
        split at ok
        next n _ =>
          obtain ⟨q, mem, fit⟩ := Relation.mem_projected row (h.call args) n
          obtain ⟨next, eq, more⟩ := h.unifyCall fit
          exact later more (by simpa [eq] using List.all_eq_true.1 ok q mem)
        next =>
          obtain ⟨i, near, same⟩ := Relation.near_of_has row (h.call args)
          obtain ⟨next, eq, more⟩ := h.unifyRow same
          rw [(known_eq ..).1, (known_eq ..).2] at ok
          exact later more (by simpa [eq] using Table.all_iff.1 ok i near)
      next => exact later h ok
    | _ => exact later more (by simpa [closed, eq] using ok)

theorem holds_sound {l : Literal} {level} (ok : holds c level ρ l) (settled : l.Settled c M) :
    l.Holds M ρ := by
  cases l with
  | atom => trivial
  | test => simpa [holds, Literal.Holds] using ok
  | not => exact settled.excludes ok
  | aggregate f result p args =>
    simp only [holds, Option.any_eq_true, decide_eq_true_eq] at ok
    obtain ⟨rows, exact, n, value⟩ := ok
    exact ⟨rows, n, (settled.exactly exact).1, (settled.exactly exact).2, value⟩

end Literals

section Strata
variable {P : Program} {c : Certificate} {M : Model} {lenient : Leniency} {n : Nat}

theorem strata_of (ok : stratified P c) : ∀ r ∈ P.rules, ∀ l ∈ r.body, l.below c.stratum r.pred := by
  simpa [stratified] using ok

theorem supported_of (ok : allSupported P c) {p i} (row : i < (c.relation p).rows.size)
    (proved : 0 < (c.relation p).level i) :
    supported c (.ofList P.facts) P.rules.toArray p
      ((c.relation p).rows.row i) ((c.relation p).level i) ((c.relation p).reason i) := by
  simp only [allSupported, allBelow_iff] at ok
  by_cases inside : p < c.relations.size
  · simpa [Nat.ne_of_gt proved] using ok p inside i row
  · simp [Certificate.relation, inside, nothing] at row

variable (strata : stratified P c) (lower : ∀ p, c.stratum p < n → (c.relation p).Right (M p))
include strata lower

theorem settled_of {r l} (rule : r ∈ P.rules) (mem : l ∈ r.body) (low : c.stratum r.pred ≤ n) :
    l.Settled c M := by
  have below := strata_of strata r rule l mem
  cases l with
  | atom | test => trivial
  | not | aggregate => exact lower _ (Nat.lt_of_lt_of_le (of_decide_eq_true below) low)

/-- By induction on the levels, each row with a proof is derived. -/
theorem derives_of_row (ok : allSupported P c) (level : Nat) : ∀ p i, c.stratum p ≤ n →
    i < (c.relation p).rows.size → 0 < (c.relation p).level i → (c.relation p).level i < level →
    Derives P M p ((c.relation p).rows.row i) := by
  induction level with
  | zero => intros; omega
  | succ level ih =>
    intro p i low row proved small
    have support := supported_of ok row proved
    generalize (c.relation p).reason i = why at support
    cases why with
    | fact => exact .fact (by simpa [supported] using support)
    | rule number ρ =>
      simp only [supported, Option.any_eq_true, Bool.and_eq_true, decide_eq_true_eq,
        List.all_eq_true, List.getElem?_toArray] at support
      obtain ⟨r, found, ⟨rfl, head⟩, body⟩ := support
      have rule := List.mem_of_getElem? found
      refine head ▸ .rule r ρ rule (fun q args mem => ?_) fun l mem =>
        holds_sound (body l mem) (settled_of strata lower rule mem low)
      have premise := body _ mem
      simp only [holds] at premise
      obtain ⟨j, row, same, below⟩ := Relation.row_of_finds premise
      simp only [Bool.and_eq_true, decide_eq_true_eq] at below
      exact same ▸ ih q j (Nat.le_trans (of_decide_eq_true (strata_of strata r rule _ mem)) low) row
        below.1 (by omega)

/-- By induction on the derivation, each derived tuple that is covered is a row. -/
theorem row_of_derives (ok : allClosed P c lenient) {p t} (d : Derives P M p t) :
    c.stratum p ≤ n → (c.relation p).Covered t → (c.relation p).has t := by
  simp only [allClosed, Bool.and_eq_true, List.all_eq_true] at ok
  induction d with
  | fact mem => exact fun _ _ => ok.1 _ mem
  | rule r ρ rule _ sides ih =>
    intro low covered
    obtain ⟨number, found⟩ := List.getElem?_of_mem rule
    have closes := ok.2 (r, number) (List.mem_zipIdx_iff_getElem?.2 found)
    have run {plan : List Nat} {b} (h : Extends ρ b) :
        closed c lenient (c.relation r.pred) r.args (plan.filterMap (r.body[·]?)) b →
          (c.relation r.pred).has (r.args.map (·.eval ρ)) := by
      have part {l} (mem : l ∈ plan.filterMap (r.body[·]?)) : l ∈ r.body :=
        let ⟨_, _, found⟩ := List.mem_filterMap.1 mem; List.mem_of_getElem? found
      refine closed_sound (M := M) (fun l mem => ?_) (fun q args mem => ?_) h
      · exact ⟨sides l (part mem), settled_of strata lower rule (part mem) low⟩
      · exact ih q args (part mem)
          (Nat.le_trans (of_decide_eq_true (strata_of strata r rule _ (part mem))) low)
    have empty : Extends ρ .none := fun _ _ found => nomatch found
    simp only [ruleClosed] at closes
    split at closes
    next => exact run empty closes
    next partly =>
      obtain ⟨q, call, fit⟩ := covered.resolve_left partly
      obtain ⟨b, eq, h⟩ := empty.unifyCall fit
      exact run h (by simpa [eq] using List.all_eq_true.1 closes q (HashSet.mem_toList.2 call))

end Strata

theorem answered_sound {c : Certificate} {M : Model} {g : Goal}
    (right : (c.relation g.pred).Right (M g.pred)) (ok : answered c g) : g.Holds M (answers c g) := by
  refine ⟨fun t mem => ?_, ?_⟩
  · have ⟨fit, proved⟩ := List.mem_filter.1 mem
    exact ⟨Relation.fits_of_mem fit, right.sound t proved⟩
  · unfold answered at ok
    split <;> simp only [*] at ok
    · simpa [answers, ← Bool.not_eq_true, Relation.all_iff] using ok
    · exact right.excludes ok
    · exact fun t fit m => List.mem_filter.2 (right.all ok fit m)

/--
**The theorem.** If the checker accepts, the program has exactly one model. In it, each answer that
the certificate claims is true, and each claim that there is none, or no other, is right.
-/
theorem check_sound {P : Program} {goals : List Goal} {c : Certificate} {lenient : Leniency}
    (accepts : check P goals c lenient = true) :
    ∃ M, IsModel P M ∧ (∀ N, IsModel P N → N = M) ∧ ∀ g ∈ goals, g.Holds M (answers c g) := by
  simp only [check, Bool.and_eq_true, List.all_eq_true] at accepts
  obtain ⟨⟨⟨strata, answered⟩, support⟩, closure⟩ := accepts
  have layered : Stratified P := ⟨_, strata_of strata⟩
  obtain ⟨M, model⟩ := model_exists layered
  have right : ∀ n p, c.stratum p < n → (c.relation p).Right (M p) := by
    intro n
    induction n with
    | zero => intros; omega
    | succ n lower =>
      refine fun p low => ⟨fun t proved => ?_, fun t covered m => ?_⟩
      · obtain ⟨i, row, rfl, proof⟩ := Relation.row_of_finds proved
        exact (model p _).2 <| derives_of_row strata lower support _ p i (by omega) row
          (of_decide_eq_true proof) (Nat.lt_succ_self _)
      · exact row_of_derives strata lower closure ((model p t).1 m) (by omega) covered
  exact ⟨M, model, fun N other => model_unique layered other model,
    fun g mem => answered_sound (right _ _ (Nat.lt_succ_self _)) (answered g mem)⟩

end Verified
