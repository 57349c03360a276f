% Calls every predicate of the library, and uses the constructs that the reader translates.
:- op(700, xfx, likes).

ann likes "tea".
'Zoë' likes [1, -2 | 0'a].

size(X, S) :- ( X > 9, S = large ; X =< 9, S = small ).
apart(X, Y) :- X \= Y.
greeting --> [hello], name, { true }.
name --> [].
name --> [_], name.

goal :- lists, numbers, ann likes _, 'Zoë' likes _, size(3, small), size(10, large), apart(a, b),
    phrase(greeting, [hello, you]).

lists :- L = [3, 1, 2],
    member(2, L), append(L, L, _), append([L, L], _), prefix([3, 1], L), select(2, L, _),
    select(2, L, 4, _), nextto(1, 2, L), last(L, _), same_length(L, L), length(L, _), reverse(L, _),
    permutation(L, [1, 2, 3]), nth0(2, L, _), nth1(2, L, _), nth0(2, L, _, _), nth1(2, L, _, _),
    sum_list(L, _), sumlist(L, _), max_list(L, _), min_list(L, _),
    pairs_keys_values(P, L, L), pairs_keys(P, _), pairs_values(P, _).

numbers :- numlist(1, 3, _), between(1, 3, 3), succ(_, 4), plus(1, _, 3),
    unify_with_occurs_check(_, a), otherwise, repeat.
