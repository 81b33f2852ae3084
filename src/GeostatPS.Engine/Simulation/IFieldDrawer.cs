using GeostatPS.Engine.Core;

namespace GeostatPS.Engine.Simulation;

/// <summary>One variable of a simulator, planned and ready to draw. Safe to share between threads that each have their own field.</summary>
internal interface IFieldDrawer
{
    /// <summary>A field that holds the data, and gives values back in the user's units.</summary>
    LaneField NewField();

    /// <summary>Draws the 16 realizations from an index on.</summary>
    void Draw(LaneField field, int firstIndex, RunContext context);
}
