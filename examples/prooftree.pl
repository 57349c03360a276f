% A meta-interpreter for SWI-Prolog that prints a proof as a trace. Load it beside your program:
%
%     swipl -g 'print_proof(fib(8, _))' -t halt fib.pl prooftree.pl > proof.json

:- use_module(library(http/json)).

%!  print_proof(+Goal) is semidet.
%   Prints the first proof of Goal. A variable that the proof leaves open becomes '_'.
print_proof(Goal) :-
    once(phrase(proof_of(Goal), Trees)),
    term_variables(Trees, Open),
    maplist(=('_'), Open),
    maplist(proof_json, Trees, Nodes),
    json_write(current_output, json([trees=Nodes]), [width(0)]),
    nl.

%!  proof_of(+Body)// is nondet.
%   A tree Atom-Children for each atom that Body uses. Built-ins leave none: ljf decides them.
proof_of((A, B)) --> !, proof_of(A), proof_of(B).
proof_of((A ; B)) --> !, ( proof_of(A) ; proof_of(B) ).
proof_of(Goal) --> { predicate_property(Goal, built_in) }, !, { call(Goal) }.
proof_of(Atom) --> { clause(Atom, Body), phrase(proof_of(Body), Children) }, [Atom-Children].

proof_json(Atom-Children, json([node=json([label=Label, children=Nodes])])) :-
    Atom =.. [Name|Arguments],
    format(string(Symbol), "~q", [Name]),
    maplist(constant_json, Arguments, Terms),
    Label = json([symbol=Symbol, terms=Terms]),
    maplist(proof_json, Children, Nodes).

constant_json(Term, json([constant=Text])) :-
    format(string(Text), "~W", [Term, [quoted(true), priority(999)]]).
