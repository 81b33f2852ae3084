using GeostatPS.Engine.Core;
using GeostatPS.Engine.Data;

namespace GeostatPS.Pipeline;

/// <summary>A cmdlet that gathers rows, and works on them all at once. Some also take block models, one at a time.</summary>
public abstract class RowCommand : ParallelCommand
{
    private readonly List<PSObject> gathered = [];
    private bool hadBlockModels;

    private protected RowCommand()
    {
    }

    /// <summary>The rows: what Import-Csv or Import-GeostatData gives, other objects, hashtables or data rows.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>Numbers or words that mean "not measured", such as -9. Blank, a dash, NA, NaN and NS always do.</summary>
    [Parameter]
    public string[] MissingValue { get; set; } = [];

    /// <summary>The decimal mark of numbers in text. It is needed only for a column that can be read both ways, such as 1,234.</summary>
    [Parameter]
    public DecimalSeparator DecimalSeparator { get; set; }

    /// <summary>What a value below detection, such as &lt;0.01 or BDL, becomes: Half the limit, the Limit, Zero or Missing. Left out, it is an error.</summary>
    [Parameter]
    public BelowDetection BelowDetection { get; set; }

    /// <summary>What a value above an assay's limit, such as &gt;10, becomes: the Limit or Missing. Left out, it is no number.</summary>
    [Parameter]
    public AboveDetection AboveDetection { get; set; }

    /// <summary>Takes a negative assay, such as -0.01, as below that detection limit. -BelowDetection says what it becomes.</summary>
    [Parameter]
    public SwitchParameter NegativeBelowDetection { get; set; }

    private protected NumberFormat Format => new()
    {
        MissingValues = MissingValue,
        DecimalSeparator = DecimalSeparator,
        BelowDetection = BelowDetection,
        AboveDetection = AboveDetection,
        NegativeBelowDetection = NegativeBelowDetection,
    };

    /// <summary>Whether rows of sums stay, as they do in a file that is written.</summary>
    private protected virtual bool TakesRowsAsTheyAre => false;

    /// <summary>Runs once with all the rows, which may be none. It does not run when the input was block models.</summary>
    private protected abstract void Process(RowTable rows);

    private protected virtual void Process(BlockModel model) => throw GeostatException.Of("RowsExpected",
        $"{MyInvocation.MyCommand.Name} takes rows, and got a block model. Turn it into rows with Expand-BlockModel.");

    /// <summary>Runs after the last block model, when the input was block models.</summary>
    private protected virtual void CompleteBlockModels()
    {
    }

    private protected sealed override void Receive()
    {
        foreach (var item in RowTable.Unroll(InputObject))
        {
            if (item.BaseObject is BlockModel model)
            {
                hadBlockModels = true;
                Process(model);
            }
            else
            {
                if (gathered.Count == 0) WrongInput.RequireRow(MyInvocation.MyCommand.Name, item);
                gathered.Add(item);
            }
        }
    }

    private protected sealed override void Finish()
    {
        if (!hadBlockModels) Process(TakesRowsAsTheyAre ? new(gathered, Context) : RowTable.OfSamples(gathered, Context));
        else if (gathered.Count == 0) CompleteBlockModels();
        else throw GeostatException.Of("MixedInput", $"The input holds both rows and block models. Pass one kind at a time.");
    }
}
