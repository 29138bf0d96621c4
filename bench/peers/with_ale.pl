% ALE's side of the benchmark. Each term on standard input is a list of words.

bench(Grammar) :-
    compile_gram(Grammar),
    statistics(process_cputime, Load),
    bench_counts(Counts),
    statistics(process_cputime, End),
    Parse is End - Load,
    format('~N{"load": ~6f, "parse": ~6f, "counts": ~w}~n', [Load, Parse, Counts]).

bench_counts(Counts) :-
    prompt(_, ''),
    read(Words),
    (   Words == end_of_file
    ->  Counts = []
    ;   aggregate_all(count, rec(Words, _, _, _), Count),
        Counts = [Count|Rest],
        bench_counts(Rest)
    ).
