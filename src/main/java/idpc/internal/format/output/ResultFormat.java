package idpc.internal.format.output;

/** The ways to write a solve's result. */
public enum ResultFormat {
    TEXT,
    JSON,
    CSV,
    GEOJSON,
    /** A placement's loads, as CSV. */
    LOADS;

    public ResultWriter newWriter() {
        return switch (this) {
            case TEXT -> new ResultText();
            case JSON -> new ResultJson();
            case CSV -> new ResultCsv();
            case GEOJSON -> new ResultGeoJson();
            case LOADS -> new LoadsCsv();
        };
    }
}
