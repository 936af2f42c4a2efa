%% Times OTP's codec on the PDU in a file. For each line "decode N" or "encode N"
%% on standard input, it prints the nanoseconds that N runs took.
-module(bench).
-export([main/1]).

main([File]) ->
    {ok, Pdu} = file:read_file(File),
    {ok, Value} = 'S1AP':decode('S1AP-PDU', Pdu),
    {ok, Pdu} = 'S1AP':encode('S1AP-PDU', Value),
    serve(Pdu, Value).

serve(Pdu, Value) ->
    case io:fread("", "~a ~d") of
        {ok, [Job, N]} ->
            Start = erlang:monotonic_time(nanosecond),
            run(Job, N, Pdu, Value),
            io:format("~b~n", [erlang:monotonic_time(nanosecond) - Start]),
            serve(Pdu, Value);
        _ ->
            halt()
    end.

run(_, 0, _, _) -> ok;
run(decode, N, Pdu, Value) ->
    {ok, _} = 'S1AP':decode('S1AP-PDU', Pdu),
    run(decode, N - 1, Pdu, Value);
run(encode, N, Pdu, Value) ->
    {ok, _} = 'S1AP':encode('S1AP-PDU', Value),
    run(encode, N - 1, Pdu, Value).
