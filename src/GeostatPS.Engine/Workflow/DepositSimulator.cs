using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;
using GeostatPS.Engine.Simulation;

namespace GeostatPS.Engine.Workflow;

/// <summary>Simulates every part of a deposit with the method of its model file, and joins them into whole realizations.</summary>
internal sealed class DepositSimulator(ModelSettings settings, Deposit deposit, RunContext context)
{
    /// <param name="onStart">Gets the recipe of each part, before the first realization is yielded.</param>
    public IEnumerable<BlockModel> Simulate(Batch range, Action<SimulationRecipe[]> onStart)
    {
        if (deposit.Rocks is not null) RequireMemory(deposit.Rocks);
        var shared = context with { Simulations = deposit.Parts.Length + (deposit.Rocks is null ? 0 : 1) };
        var streams = Array.ConvertAll(deposit.Parts, part => part.Domain.Run(shared, local => Simulate(part, range, local)).GetEnumerator());
        using var rocks = deposit.Rocks?.Simulate(range, shared).GetEnumerator();
        for (int index = range.First; Array.TrueForAll(streams, stream => stream.MoveNext()); index++)
        {
            var parts = Array.ConvertAll(streams, stream => stream.Current);
            if (index == range.First) onStart(Array.ConvertAll(parts, part => (SimulationRecipe)part.Recipe!));
            if (settings.DomainsShareCells) yield return SideBySide(parts, rocks?.MoveNext() == true ? rocks.Current : null);
            else yield return parts is [var only] ? only : Join(parts);
        }
    }

    /// <summary>Every domain's grades and every latent field then fill all the cells at once.</summary>
    private void RequireMemory(SimulatedRocks rocks)
    {
        int fields = deposit.Parts.Sum(part => part.Samples.Names.Count) + rocks.Model.Splits.Length + 1;
        Require.Memory(fields * RealizationStream.Bytes(deposit.Grid, neighbors: null),
            $"Simulating {fields} fields of {deposit.Grid.CellCount:N0} cells", "Give a larger Grid.Size, or Skip the domains that hold no ore.");
    }

    private IEnumerable<BlockModel> Simulate(ModelPart part, Batch range, RunContext local) =>
        IPartMethod.For(settings.Method, part).Simulate(new(settings, part, deposit.Rocks is null ? part.Domain.Grid : deposit.Grid, range, local));

    private BlockModel SideBySide(BlockModel[] parts, (CellValues Own, CellValues Next)? rocks)
    {
        var columns = deposit.Parts.Zip(parts).SelectMany(one => one.First.Samples.Names.Select(one.Second.Column));
        return rocks is var (own, next)
            ? new(deposit.Grid, [.. deposit.CellNames, SimulatedRocks.Next], [.. columns, own, next], parts[0].Index, recipe: null)
            : new(deposit.Grid, deposit.CellNames, [.. columns], parts[0].Index, recipe: null);
    }

    private BlockModel Join(BlockModel[] parts)
    {
        string[] names = [.. parts.SelectMany(part => part.Property).Distinct()];
        double[] Joined(string name)
        {
            var holders = parts.Where(part => part.Property.Contains(name)).ToList();
            double[] values = holders[0].GetValues(name);
            foreach (var holder in holders.Skip(1))
            {
                double[] own = holder.GetValues(name);
                for (int cell = 0; cell < values.Length; cell++) values[cell] = double.IsNaN(own[cell]) ? values[cell] : own[cell];
            }

            return values;
        }

        return new(deposit.Grid, names, Array.ConvertAll(names, Joined), parts[0].Index);
    }
}
