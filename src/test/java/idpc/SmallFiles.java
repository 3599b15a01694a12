package idpc;

/** Small files whose answers show how they were read. */
public final class SmallFiles {
    /**
     * From S to T. The path over X and Y costs 3, but with {@link #NODES} it re-enters a domain, and the direct link is
     * taken.
     */
    public static final String LINKS = "Source,Target,Weight\nS,X,1\nX,Y,1\nY,T,1\nS,T,10\n";

    public static final String NODES = "Id,Label,Country\nS,Start,A\nX,Ex,B\nY,Why,A\nT,End,C\n";

    /** The nodes 1 to 3 as NetworkX writes them. From 1 to 2 costs 7 by id, and 5 by label. */
    public static final String SHIFTED = """
            graph [
              node [ id 0 label "1" domain "A" ] node [ id 1 label "2" domain "A" ] node [ id 2 label "3" domain "A" ]
              edge [ source 0 target 1 weight 5 ] edge [ source 1 target 2 weight 7 ]
            ]
            """;

    private SmallFiles() {}
}
