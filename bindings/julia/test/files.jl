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
