@testset "files" begin
    text = "p edge 4 4\ne 1 2 3\ne 2 3 1\ne 3 4 3\ne 4 1 2.5\n"
    mktemp() do path, file
        write(file, text)
        close(file)
        s = O.read_file(path; format = "dimacs")
        solve!(s)
        @test objective(s) == 3.5
        @test O.node_name(s, 4) == "4"
        @test_throws ArgumentError O.node_name(s, 5)
    end
    @test O.node_name(copy(O.read_bytes(codeunits("Zoë,Ann,2\n"))), 1) == "Zoë"
    @test_logs (:warn, "data:1: took `Mine` as a title") O.read_bytes(codeunits("Mine\n$text"))
    @test startswith(thrown(() -> O.read_bytes(codeunits("p edge 2 1"))).msg, "data:1: the `p`")
end

@testset "bad options of reading" begin
    bytes = codeunits("a,b,1\n")
    @test_throws ArgumentError O.read_bytes(bytes; header = 0)
    @test_throws ArgumentError O.read_bytes(bytes; columns = [1.5, 2])
    @test_throws ArgumentError O.read_bytes(bytes; columns = "a\0")
    @test occursin("cosine", thrown(() -> O.read_bytes(bytes; metric = :cosine)).msg)
    @test occursin("other", thrown(() -> O.read_bytes(bytes; problem = "other")).msg)
end

@testset "options of reading" begin
    s = O.read_bytes(UInt8[0xc0, 0xed, 0xff, codeunits(",b,2\n")...]; encoding = "windows-1251")
    @test O.node_name(s, 1) == "Аня"
    @test O.reading(s) != "" == O.reading(square())
    mktemp() do path, file
        write(file, "minutes,\"km, by road\",to,from\n12,7,b,a\n")
        close(file)
        for columns in ([:from, :to, "km, by road"], (4, 3, 2), "from,to,2")
            s = O.read_file(path; columns = columns, header = true, comments = false)
            @test (O.edge(s, 1).cost, O.node_name(s, O.edge(s, 1).u)) == (7, "a")
        end
    end
    s = O.read_bytes(codeunits("x,y\n1,2\n4,6.25\n"); format = :points, metric = :manhattan_rounded)
    @test O.distance(s, 1, 2) == 7
    @test O.edge_count(O.read_bytes(codeunits("a,b,-Inf\nb,c,1\n"); problem = :max_weight)) == 1
end
