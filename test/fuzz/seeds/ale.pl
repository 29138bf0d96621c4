% A little of everything that ALE reads.
:- lex_rule_depth(2).
:- op(700, xfx, likes).

bot sub [list, num, sign, name].
  list sub [e_list, ne_list].
    ne_list sub [] intro [hd:bot, tl:list].
  num sub [sg, pl].
  name sub [] intro [text:(a_ _)].
  sign sub [n, v, s] intro [num:num, args:list].
    s sub [] intro [subj:sign, self:bot].
ext([sg, pl, e_list]).

s cons (subj:num:N, num:N) goal known(N).
noun(N) macro (n, num:N, args:[]).
both(A, B) +++> [A, B].

owl ---> @noun(sg).
'Kim' ---> n, num:(sg ; pl), args:[(text:(a_ kim(_)))].
hoot ---> v, num:(=\= sg), args:both(X, X).
sees ---> (v, num:sg, args:[n | e_list], [args, hd, num] == [num]).
empty @noun(pl).

plural lex_rule (n, num:sg) **> (n, num:pl) if known(pl)
  morphs mouse becomes mice, (X, [C, y]) becomes (X, [C, i, e, s]) when C = l, X becomes (X, s).

clause rule (Self, s, subj:Subject, self:Self, args:All) ===>
  cat> (Subject, n, args:Left),
  cat> (v, args:Right),
  goal> append(Left, Right, All).
objects rule (v, args:[]) ===> cat> (v, args:(Objects, ne_list)), cats> Objects.
rho rule n([1]list, sg), n([1], num) => n([1], pl).
start sign.

append([], L, L) if true.
append([H | T], L, [H | R]) if append(T, L, R).
known(sg) if !, true.
known(N) if (N =@ sg -> fail ; \+ N = sg), prolog(atom(a)).
