namespace Cdo.Functional.Losses;

/// <summary>One layer of one quantity under one copula, whose expected payoff a price is built from.</summary>
internal readonly record struct LayerInput(LossModel LossModel, Quantity Quantity, Layer Layer);
