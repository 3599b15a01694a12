package idpc.internal.network;

/** Where each node lies on the Earth, in degrees. Its arrays are never changed. */
public record Coordinates(double[] latitudes, double[] longitudes) {
    private static final double EARTH_RADIUS_KM = 6371.0088;

    /** The great-circle distance, by the haversine formula. StrictMath gives every machine the same weights. */
    public double kilometres(int from, int to) {
        double north = StrictMath.sin(Math.toRadians(latitudes[to] - latitudes[from]) / 2);
        double east = StrictMath.sin(Math.toRadians(longitudes[to] - longitudes[from]) / 2);
        double shrink = StrictMath.cos(Math.toRadians(latitudes[from])) * StrictMath.cos(Math.toRadians(latitudes[to]));
        return 2 * EARTH_RADIUS_KM * StrictMath.asin(Math.min(1, Math.sqrt(north * north + shrink * east * east)));
    }

    /** The Euclidean distance, as if the Earth were a flat map. */
    public double degrees(int from, int to) {
        return StrictMath.hypot(latitudes[to] - latitudes[from], longitudes[to] - longitudes[from]);
    }
}
