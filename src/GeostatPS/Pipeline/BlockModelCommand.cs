using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Pipeline;

/// <summary>A cmdlet that takes block models one at a time, and keeps none that it does not need.</summary>
public abstract class BlockModelCommand : ParallelCommand
{
    private bool received;

    private protected BlockModelCommand()
    {
    }

    /// <summary>Realizations, or other block models.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    private protected abstract void Process(BlockModel model);

    /// <summary>Runs after the last block model.</summary>
    private protected virtual void Complete()
    {
    }

    private protected virtual void ProcessNothing() => throw GeostatException.Of("NoRealizations",
        $"{MyInvocation.MyCommand.Name} got no block models. Pipe in realizations, such as from Invoke-SgSim.");

    private protected sealed override void Receive()
    {
        // A typed parameter would have the binder write one vague error for each row, and carry on with the rest.
        foreach (var item in RowTable.Unroll(InputObject))
        {
            received = true;
            Process(item.BaseObject as BlockModel ?? throw WrongInput.ForBlockModels(MyInvocation.MyCommand.Name, item));
        }
    }

    private protected sealed override void Finish()
    {
        if (received) Complete();
        else ProcessNothing();
    }
}
