/** Inferences from one heartbeat to the next. */
export const beatLength = 1000;

/**
 * The Prolog side of the embedding. Goals and answers travel as text. An answer is `more(Values)`, `last(Values)`,
 * `unknown(Name, Arity)`, `fault(Kind)` or `error(Message)`.
 */
export const driver = String.raw`
:- module(tfslab, []).
:- use_module(library(lists)).
:- use_module(library(apply)).

:- set_prolog_flag(stack_limit, 134217728).
:- set_prolog_flag(verbose_autoload, false).
% Arithmetic has no heartbeat, so no one operation may take long.
:- set_prolog_flag(max_integer_size, 20000).
:- forall(member(S, [user_output, user_error]), set_stream(S, encoding(utf8))).

:- abolish(prolog:heartbeat/0).
:- multifile prolog:heartbeat/0.
prolog:heartbeat :- js_run_script("").

% The heart beats only when a call succeeds. So each rule starts with one that does, and cyclic terms, on which a
% library could loop without any, are refused.
pulse.

% No process can start here, but these would report success.
user:shell(Command) :- throw(error(permission_error(run, command, Command), _)).
user:shell(Command, _) :- user:shell(Command).

% The grammar may change the operators and flags of its own module, so text is read and written in this one.
read_text(Text, Term) :- term_string(Term, Text, [module(tfslab), double_quotes(string)]).

write_text(Term, Text) :-
    flush_output(user_output),
    format(string(Text), '~W .', [Term, [quoted(true), ignore_ops(true), brace_terms(true), module(tfslab)]]).

add_clauses(Text, Answer) :-
    set_prolog_flag(heartbeat, ${beatLength}),
    set_prolog_flag(occurs_check, error),
    read_text(Text, Clauses),
    (   nth0(Index, Clauses, Clause),
        catch((add_clause(Clause), fail), Error, true)
    ->  message_to_string(Error, Message),
        write_text(error(Message, Index), Answer)
    ;   write_text(done, Answer)
    ).

add_clause((Head --> Body)) :- !, dcg_translate_rule((Head --> Body), Clause), add_clause(Clause).
add_clause(Clause) :-
    ( Clause = (Head :- Body) -> Added = (Head :- tfslab:pulse, Body) ; Head = Clause, Added = Clause ),
    functor(Head, Name, Arity),
    (   Name \== (:), current_predicate(system:Name/Arity), predicate_property(system:Head, iso)
    ->  format(user_error, 'Prolog keeps its own ~q, and ignores a clause for it.~n', [Name/Arity])
    ;   assertz(grammar:Added)
    ).

solve(Text, Answer) :-
    read_text(Text, Values-Goal),
    (   catch(call_cleanup(grammar:Goal, Done = true), Error, true),
        outcome(Error, Done, Values, Outcome),
        write_text(Outcome, Answer)
    ;   flush_output(user_output),
        fail
    ).

outcome(Error, _, _, Outcome) :- nonvar(Error), !, failure(Error, Outcome).
outcome(_, _, Values, fault(cyclic)) :- cyclic_term(Values), !.
outcome(_, _, Values, fault(delayed)) :- \+ term_attvars(Values, []), !.
outcome(_, _, Values, fault(foreign)) :- \+ plain(Values), !.
outcome(_, Done, Values, last(Values)) :- Done == true, !.
outcome(_, _, Values, more(Values)).

% Whether a term has a text in standard Prolog.
plain(Term) :- compound(Term), !, \+ is_dict(Term), compound_name_arguments(Term, _, [First|Rest]), plain(Rest, First).
plain(Term) :- float(Term), !, float_class(Term, Class), Class \== nan, Class \== infinite.
plain(Term) :- blob(Term, Type), !, memberchk(Type, [text, ucs_text, reserved_symbol]).
plain(Term) :- ( var(Term) ; integer(Term) ; string(Term) ), !.

plain([], Last) :- plain(Last).
plain([Next|Rest], Term) :- plain(Term), plain(Rest, Next).

failure(error(existence_error(procedure, Called), _), unknown(Name, Arity)) :-
    strip_module(Called, _, Name/Arity), !.
failure(error(occurs_check(_, _), _), fault(cyclic)) :- !.
failure(error(resource_error(_), _), fault(memory)) :- !.
failure(error(Formal, Context), error(Message)) :- !, message_to_string(error(Formal, Context), Message).
failure(Ball, error(Message)) :- format(string(Message), 'nothing catches ~W', [Ball, [quoted(true), max_depth(8)]]).
`;
